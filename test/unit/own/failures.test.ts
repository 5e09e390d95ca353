import assert from 'node:assert/strict';
import { curvePlan } from '../../../src/analysis/paging/curve';
import { StateIndex } from '../../../src/analysis/paging/state';
import { carryOut } from '../../../src/analysis/plans';
import { compared, load, setupOf } from './own-helpers';

describe("a mistake in a user's policy", () => {
  for (const [body, kind, request] of [
    ['return step.page;', 'uncached-victim', 3],
    ['return step.random.choice([]);', 'bad-draw', 3],
    ['step.nothing.more;', 'exception', 3],
    ['let = =', 'syntax', undefined],
  ]) {
    it(`is its own failure, and loses no other result: ${kind}`, async () => {
      const mine = await load(`export default class {\nevict(step) { ${body} }\n}`);
      const setup = setupOf('@k 2\na b c a', mine);
      const policies = [mine.id, 'lru'];
      const [failure, lru] = compared(setup, policies);
      assert.deepEqual([failure.mistake.kind, failure.mistake.line, failure.mistake.request], [kind, 2, request]);
      assert.equal(lru.misses, 4);
      assert.deepEqual(carryOut(curvePlan(setup, { sizes: [2], policies })).outcomes[0], failure);
      const index = new StateIndex(setup, policies);
      index.warm(4);
      const states = index.at(4).policies;
      assert.deepEqual([states[0], states[1].miss], [failure, 1]);
    });
  }
});
