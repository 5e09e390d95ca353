import assert from 'node:assert/strict';
import { differ } from '../../../src/theory/differ';
import { findPolicy } from '../../support/policies';
import { template } from '../own/own-helpers';
import { run } from './helpers';

/** Every trace of this length, up to the names of its pages. */
function* tracesOf(length, start = []) {
  if (start.length === length) yield start;
  else for (let page = 1; page <= new Set(start).size + 1; page++) yield* tracesOf(length, [...start, page]);
}

describe('telling two policies apart', () => {
  const IDS = ['opt', 'lru', 'fifo', 'clock', 'sieve', 'lfu', 'arc', 'fwf', 'random', 'mark', 'equitable', 'partition'];

  it('finds a trace as short as brute force does', () => {
    const LONGEST = 7;
    const all = Array.from({ length: LONGEST }, (_, index) => [...tracesOf(index + 1)]).flat();
    const misses = all.map((trace) => run(`@k 2\n@policies ${IDS.join(' ')}\n${trace.join(' ')}`));
    for (const [index, a] of IDS.entries()) {
      for (const b of IDS.slice(0, index)) {
        const shortest = all[misses.findIndex((row) => Math.abs(row[a] - row[b]) > 1e-9)]?.length;
        const { requests, trace } = differ(findPolicy(a), findPolicy(b), 2, { effort: 0.1 });
        assert.equal(requests?.length <= LONGEST ? requests.length : undefined, shortest, `${a} ${b}`);
        if (trace) assert.notEqual(run(trace)[a], run(trace)[b]);
      }
    }
  });

  it("proves a user's policy equal to ours, or finds where it is not", async () => {
    for (const name of ['fifo', 'mark'])
      assert.equal(differ(await template(name), findPolicy(name), 3).outcome, 'same');
    const { requests } = differ(await template('sieve'), findPolicy('clock'), 3);
    assert.equal(requests.length, differ(findPolicy('sieve'), findPolicy('clock'), 3).requests.length);
  });

  it('says how far it searched when the states do not close', async () => {
    const result = differ(await template('lfu', true), findPolicy('lfu'), 2, { effort: 0.02 });
    assert.equal(result.outcome, 'undecided');
    assert.ok(result.searchedLength >= 4);
    assert.match(result.verdict, new RegExp(`up to ${result.searchedLength} requests`));
  });
});
