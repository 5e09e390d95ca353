import { address } from './address';
import { arc } from './arc-blocks';
import { csv } from './csv';
import { dinero } from './dinero';
import { disksim } from './disksim';
import type { Format } from './format';
import { integerFormats } from './integers';
import { lackey } from './lackey';
import { lines } from './lines';
import { msr } from './msr';
import { oracleGeneral } from './oracle-general';
import { spc } from './spc';
import { trace } from './trace-language';
import { twitter } from './twitter';

/** In the order in which they are offered a file. */
export const FORMATS: readonly Format[] = [
  trace,
  lackey,
  msr,
  twitter,
  spc,
  address,
  dinero,
  arc,
  disksim,
  csv,
  lines,
  oracleGeneral,
  ...integerFormats,
];

export function findFormat(name: string): Format | undefined {
  const plain = (text: string) => text.toLowerCase().replace('-', '');
  return FORMATS.find((format) => plain(format.name) === plain(name));
}
