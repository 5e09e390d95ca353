import assert from 'node:assert/strict';
import { csvLine } from '../../../src/analysis/csv-lines';
import { stateJson } from '../../../src/analysis/paging/paging-tables';
import { Replay } from '../../../src/analysis/paging/replay';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { StateIndex } from '../../../src/analysis/paging/state';
import { compare, parseTrace, stateAt } from '../../../src/index';
import { POLICIES } from '../../support/policies';
import { assertClose, skewedRequests } from '../paging/helpers';

describe('the state at a request', () => {
  function assertSameFromCheckpoints(policies, method) {
    const trace = parseTrace(skewedRequests(30_000, 7).join('\n'));
    const choices = { k: 3, policies: [...new Set(['opt', ...policies])], runs: 4, method };
    const index = new StateIndex(resolveSetup(trace, choices).setup);
    const results = compare(trace, { ...choices, steps: true });
    index.warm(20_000);
    for (const request of [30_000, 8192, 8193, 0, 16_385, 16_384, 1, 25_000]) {
      const state = index.at(request);
      assert.deepEqual(state, stateAt(trace, request, choices));
      if (request === 0) continue;
      assert.equal(Number(state.optPays), results[0].steps[request - 1]);
      state.policies.forEach(
        ({ policy, method, miss }, i) =>
          method === results[i].method && assertClose(miss, results[i].steps[request - 1], 1e-9, policy),
      );
    }
  }

  it('is the same from checkpoints in any order as from the start, and agrees with the steps', () => {
    const idsOf = (reads) =>
      POLICIES.filter((policy) => Boolean(policy.readsPredictions) === reads).map(({ id }) => id);
    assertSameFromCheckpoints(idsOf(false), 'auto');
    // These share one expectation, which takes seconds at this length, so one of them stands for all.
    assertSameFromCheckpoints(idsOf(true), 'sample');
    assertSameFromCheckpoints(['predictive-marker'], 'auto');
  });

  it('is exact as far as the expectation reaches, and sampled and labelled beyond', () => {
    const index = new StateIndex(
      resolveSetup(parseTrace('1..100'), { k: 2, policies: ['equitable-bounded'], runs: 9 }).setup,
    );
    assert.deepEqual(
      [100, 30, 31, 5].map((request) => index.at(request).policies[0].method),
      ['sampled', 'exact', 'sampled', 'exact'],
    );
    assert.equal(index.at(100).policies[0].runs, 9);
  });

  it('refuses a request outside the trace', () => {
    for (const request of [-1, 3, 0.5]) assert.throws(() => stateAt(parseTrace('a b'), request), /There is no request/);
  });

  it('keeps a page named __proto__ an ordinary key', () => {
    const { policies } = stateJson(stateAt(parseTrace('__proto__ a'), 2, { policies: ['lru'] }));
    assert.equal(JSON.stringify(policies[0].cached), '{"a":1,"__proto__":1}');
  });
});

describe('Replay', () => {
  class Sum {
    total = new Float64Array(1);
  }

  it('stays right when it thins its checkpoints, and after a cancelled seek', () => {
    const requests = Int32Array.from({ length: 200_000 }, (_, i) => i + 1);
    const advance = (machine, pages) => pages.forEach((page) => (machine.total[0] += page));
    const replay = new Replay(requests, { create: () => new Sum(), advance, checkpointBytes: 24 });
    assert.throws(() => replay.seek(150_000, (done) => assert.ok(done < 0.5)));
    for (const count of [200_000, 65_536, 65_535, 3, 199_999, 131_073])
      assert.equal(replay.seek(count).total[0], (count * (count + 1)) / 2);
  });
});

describe('CSV', () => {
  it('quotes separators and keeps formulas text', () => {
    assert.equal(
      csvLine(['=1+1', '@a', ' +x', '-2+3', '-7', -7, 'a,"b"', null, undefined]),
      `'=1+1,'@a,' +x,'-2+3,-7,-7,"a,""b""",,\n`,
    );
  });
});
