import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseTrace } from '../../../src';
import { carryOut } from '../../../src/analysis/plans';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { lookaheadPlan } from '../../../src/analysis/paging/theory/lookahead-curve';
import { forAll } from '../paging/helpers';
import { run } from './helpers';

function curveOf(text, lengths?) {
  const { setup } = resolveSetup(parseTrace(text));
  return carryOut(lookaheadPlan(setup, lengths));
}

describe('misses against lookahead', () => {
  it('run from LRU to OPT, with the follower inside its bound', () => {
    forAll(
      fc.tuple(fc.integer({ min: 2, max: 5 }), fc.array(fc.nat(6), { minLength: 1, maxLength: 30, size: 'max' })),
      ([k, pages]) => {
        const text = `@k ${k}\n${pages.join(' ')}`;
        const { optMisses, points } = curveOf(text);
        const { lru, opt } = run(text, { policies: ['lru', 'opt'] });
        assert.deepEqual([points[0].misses, points.at(-1).misses, optMisses], [lru, opt, opt]);
        for (const { ratio, bound } of points) assert.ok(ratio <= bound);
      },
      60,
    );
  });

  it('reach min(ℓ + 1, k) on a loop over k + 1 pages, for ℓ < k', () => {
    const { points } = curveOf('@initial 4 3 2 1\n(5 1 2 3 4)*24', [0, 1, 2, 3, 9]);
    assert.deepEqual(
      points.map(({ bound }) => bound),
      [1, 2, 3, 4, 4],
    );
    assert.deepEqual(
      points.slice(0, 4).map(({ ratio }) => ratio),
      [1, 2, 3, 4],
    );
  });

  it('have no ratio without misses, and refuse a length beyond the limit', () => {
    assert.equal(curveOf('@initial a b\na b a', [1]).points[0].ratio, null);
    assert.throws(() => curveOf('a b', [1_000_001]), /from 0 to 1000000/);
  });
});
