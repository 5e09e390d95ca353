// Objects with sizes, as whole processes on an oracleGeneral file.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { measureInTurn, pagingLab, startTable, verdict } from './measure.mjs';
import { peerInput } from './peer.mjs';
import { tenMillionZipf } from './workloads.mjs';

const RECORD_BYTES = 24;
const CAPACITIES = { '64 MiB': 2 ** 26, '1 GiB': 2 ** 30 };

export async function sized({ peer, repeat }) {
  const columns = ['work', 'ours', 'peer', 'times as fast', 'target'];
  const printRow = startTable('10 million Zipf(1.0) requests for a million objects of 64 B to 64 KiB', columns);
  const input = await sizedInput();
  const run = (policy, capacity) => pagingLab('run', input, '-p', policy, '--capacity', capacity, '--json');
  for (const [name, capacity] of Object.entries(CAPACITIES)) {
    for (const policy of ['lru', 's3fifo']) {
      const peerCommands = peer ? [[peer, input, 'oracleGeneral', policy, String(capacity)]] : [];
      const [ours, theirs] = measureInTurn([run(policy, capacity), ...peerCommands], repeat);
      if (theirs) checkEqual(ours.stdout, theirs.stdout);
      const speedUp = theirs && theirs.milliseconds / ours.milliseconds;
      const race = theirs ? [describe(theirs), speedUp.toFixed(1), verdict(speedUp >= 2.5)] : ['', '', ''];
      printRow(`${policy}, ${name}`, describe(ours), ...race);
    }
    const [bounds] = measureInTurn([run('opt', capacity)], 1);
    printRow(`opt, ${name}`, describe(bounds), '', '', verdict(bounds.milliseconds <= 20_000 && bounds.megabytes <= 1500));
  }
}

/** The peer's input for pages, with a size for each that is spread evenly on a log axis. */
async function sizedInput() {
  const unsized = await peerInput(tenMillionZipf());
  const path = unsized.replace(/oracleGeneral.bin$/, 'sized.$&');
  if (existsSync(path)) return path;
  const records = readFileSync(unsized);
  for (let start = 0; start < records.length; start += RECORD_BYTES) {
    const share = (Math.imul(records.readUInt32LE(start + 4), 0x9e3779b1) >>> 0) / 2 ** 32;
    records.writeUInt32LE(Math.round(64 * 1024 ** share), start + 12);
  }
  writeFileSync(`${path}.partial`, records);
  renameSync(`${path}.partial`, path);
  return path;
}

function describe({ milliseconds, megabytes }) {
  return `${(milliseconds / 1000).toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
}

/** To the four decimals that the peer prints. */
function checkEqual(ourOutput, peerOutput) {
  const [{ policy, missRatio }] = JSON.parse(ourOutput).results;
  const theirs = Number(/cache size .*? miss ratio ([\d.]+)/.exec(peerOutput)?.[1]);
  if (!(Math.abs(missRatio - theirs) <= 0.50001e-4)) throw new Error(`${policy}: we give ${missRatio}, the peer ${theirs}.`);
}
