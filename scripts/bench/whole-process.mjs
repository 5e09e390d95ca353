// What a user waits for: from starting the command to its end, reading included.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { count, folder, measureInTurn, pagingLab, startTable } from './measure.mjs';
import { PEER_COLUMNS, race } from './peer.mjs';
import { zipf } from './workloads.mjs';

const SWEEP_POLICIES = ['lru', 'fifo', 'arc', 'sieve', 's3fifo', 'opt'];
const POLICIES = [...SWEEP_POLICIES, 'clock', 'fifo-reinsertion', 'lfu', '2q', 'slru', 'wtinylfu', 'gdsf', 'size'];
const SWEEP_SIZES = [1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000];
const K = 50_000;

export function single(options) {
  const [{ title, integers, records }, k] = [zipf(options.scale), Math.round(K * options.scale)];
  const printRow = startTable(`One policy at k = ${count(k)}, ${title}; we read text, the peer records`, PEER_COLUMNS);
  const inputs = { ours: [integers()], theirs: () => [records()] };
  for (const policy of POLICIES) printRow(policy, ...race({ ...inputs, policies: [policy], sizes: [k] }, options));
}

export function files(options) {
  const [{ title, zstd, csv }, k] = [zipf(options.scale), Math.round(K * options.scale)];
  const printRow = startTable(`lru at k = ${count(k)}, ${title}; both read the same file`, PEER_COLUMNS);
  const work = { policies: ['lru'], sizes: [k] };
  printRow('oracleGeneral in zstd', ...race({ ...work, ours: [zstd()], theirs: () => [zstd()] }, options));
  const theirs = () => [
    csv(),
    'csv',
    '-t',
    'time-col=1,obj-id-col=2,obj-size-col=3,obj-id-is-num=false,has-header=true',
  ];
  printRow('CSV with text keys', ...race({ ...work, ours: [csv()], theirs }, options));
}

export function sweep(options) {
  const { title, integers, records } = zipf(options.scale);
  const printRow = startTable(`${SWEEP_POLICIES.join(', ')} at eight sizes in one command, ${title}`, PEER_COLUMNS);
  const sizes = SWEEP_SIZES.map((k) => Math.round(k * options.scale));
  printRow(
    '48 results',
    ...race({ ours: [integers()], theirs: () => [records()], policies: SWEEP_POLICIES, sizes }, options),
  );
}

export function startup({ released, repeat }) {
  const printRow = startTable('Start-up, on three requests', ['program', 'time']);
  const [trace, empty] = [join(folder, 'three.trace'), join(folder, 'empty.cjs')];
  writeFileSync(trace, 'a b a\n');
  writeFileSync(empty, '');
  const commands = {
    ours: pagingLab('run', trace),
    ...(released && { released: [process.execPath, released, 'run', trace] }),
    'bare node': [process.execPath, empty],
  };
  const times = measureInTurn(Object.values(commands), 4 * repeat);
  Object.keys(commands).forEach((name, index) => printRow(name, `${times[index].milliseconds.toFixed(0)} ms`));
}
