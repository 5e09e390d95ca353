// libCacheSim's `cachesim`, given every core.
import { availableParallelism } from 'node:os';
import { measureInTurn, pagingLab, raceCells } from './measure.mjs';

export const PEER_COLUMNS = ['work', 'ours', 'peer', 'times as fast', 'miss ratios'];

/** Its Clock is our fifo-reinsertion, which differs from our clock in the bit that a page is loaded with. */
const PEER_NAMES = { opt: 'belady', 'fifo-reinsertion': 'clock' };
const PRINTED_NAMES = { twoq: '2q', s4lru: 'slru' };
/** Its W-TinyLFU counts in a hashed sketch, and its SIZE breaks ties as its heap happens to. */
const DEFINED_OTHERWISE = ['clock', 'wtinylfu', 'size'];

/** The cells of a row. `ours` and `theirs` are each program's file, with what it needs to read that. */
export function race({ ours, theirs, policies, sizes, inBytes = false }, { peer, repeat }) {
  const commands = [pagingLab('run', ...ours, '-p', policies, inBytes ? '--capacity' : '-k', sizes, '--json')];
  if (peer) {
    const [file, format = 'oracleGeneral', ...reading] = theirs();
    const names = policies.map((policy) => PEER_NAMES[policy] ?? policy);
    const options = ['--ignore-obj-size', Number(!inBytes), '--num-thread', availableParallelism()];
    commands.push([peer, file, format, names, sizes, ...reading, ...options].map(String));
  }
  const [ourRun, theirRun] = measureInTurn(commands, repeat);
  return [...raceCells(ourRun, theirRun), theirRun ? compareRatios(ourRun.stdout, theirRun.stdout) : ''];
}

/** Throws unless the ratios of policies with one definition are equal, to the four decimals that the peer prints. */
function compareRatios(ourOutput, peerOutput) {
  const { results } = JSON.parse(ourOutput);
  const lines = [...peerOutput.matchAll(/([^\s(-]+)\S* cache size +(\d+)\w*,.*? miss ratio ([\d.]+)/g)];
  const nameIn = ([, name]) => PRINTED_NAMES[name.toLowerCase()] ?? name.toLowerCase();
  const differences = results.flatMap(({ policy, k, missRatio }) => {
    const isSame = (line) => nameIn(line) === (PEER_NAMES[policy] ?? policy) && (!k || Number(line[2]) === k);
    const ratio = Number(lines.find(isSame)?.[3]);
    if (Math.abs(missRatio - ratio) <= 0.50001e-4) return [];
    if (ratio >= 0 && DEFINED_OTHERWISE.includes(policy))
      return `${missRatio.toFixed(4)} and ${ratio}: defined otherwise`;
    throw new Error(`${policy}: we give ${missRatio}, the peer ${ratio}.`);
  });
  return differences.join('; ') || 'equal';
}
