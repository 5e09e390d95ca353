import { accessLog } from './access-log';
import { address } from './address';
import { arc } from './arc-blocks';
import { BLOCK_FORMATS } from './block-traces';
import { champsim } from './champsim';
import { cachelib, csv } from './csv';
import { dinero } from './dinero';
import type { Format } from './format';
import { integerFormats } from './integers';
import { json } from './json';
import { lackey } from './lackey';
import { lcs } from './lcs';
import { lines } from './lines';
import { oracleGeneral } from './oracle-general';
import { parquet } from './parquet-rows';
import { ramulator } from './ramulator';
import { redisMonitor } from './redis-monitor';
import { trace } from './trace-language';
import { twitter } from './twitter';
import { vscsi } from './vscsi';
import { w3c } from './w3c';
import { webcachesim } from './webcachesim';

/** In the order in which they are offered a file. */
export const FORMATS: readonly Format[] = [
  trace,
  w3c,
  json,
  lackey,
  accessLog,
  redisMonitor,
  twitter,
  ...BLOCK_FORMATS,
  address,
  dinero,
  arc,
  ramulator,
  webcachesim,
  cachelib,
  csv,
  lines,
  parquet,
  lcs,
  vscsi,
  champsim,
  oracleGeneral,
  ...integerFormats,
];

export function findFormat(name: string): Format | undefined {
  const plain = (text: string) => text.toLowerCase().replace('-', '');
  return FORMATS.find((format) => plain(format.name) === plain(name));
}
