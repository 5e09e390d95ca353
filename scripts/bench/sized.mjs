// Objects with sizes, as whole processes on an oracleGeneral file.
import { measure, pagingLab, startTable, timeAndMemory } from './measure.mjs';
import { PEER_COLUMNS, race } from './peer.mjs';
import { zipf } from './workloads.mjs';

const MEBIBYTES = [64, 1024];

const capacities = (scale) =>
  MEBIBYTES.map((full) => Math.ceil(full * scale)).map((size) => [`${size} MiB`, size * 2 ** 20]);

export function sized(options) {
  const { title, sized: input } = zipf(options.scale);
  const printRow = startTable(`${title} of 64 B to 64 KiB; both read the same file`, PEER_COLUMNS);
  const inputs = { ours: [input()], theirs: () => [input()], inBytes: true };
  for (const [name, capacity] of capacities(options.scale)) {
    for (const policy of ['lru', 's3fifo'])
      printRow(`${policy}, ${name}`, ...race({ ...inputs, policies: [policy], sizes: [capacity] }, options));
  }
}

export function bounds({ scale }) {
  const { title, sized: input } = zipf(scale);
  const printRow = startTable(`OPT's bounds on ${title} of 64 B to 64 KiB; single runs`, [
    'capacity',
    'ours',
    'miss ratio',
  ]);
  for (const [name, capacity] of capacities(scale)) {
    const measured = measure(pagingLab('run', input(), '-p', 'opt', '--capacity', capacity, '--json'));
    const [{ missRatio, missRatioBounds = [missRatio] }] = JSON.parse(measured.stdout).results;
    printRow(name, timeAndMemory(measured), missRatioBounds.map((ratio) => ratio.toFixed(4)).join(' to '));
  }
}
