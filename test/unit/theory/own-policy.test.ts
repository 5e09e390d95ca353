import assert from 'node:assert/strict';
import { parseTrace } from '../../../src';
import { createEngine } from '../../../src/analysis/engine';
import { BUILT_IN_POLICIES } from '../../../src/paging/built-in-policies';
import { differ } from '../../../src/theory/differ';
import { competitiveRatio } from '../../../src/theory/ratio/ratio';
import { findPolicy } from '../../support/policies';

/** MARK behind a plain object, so that neither its id nor its class is known. */
function disguisedMark(methods) {
  const mark = findPolicy('mark');
  const createExpectation = (instance) => {
    const inner = mark.createExpectation(instance);
    return Object.fromEntries(methods.map((name) => [name, inner[name].bind(inner)]));
  };
  return { ...mark, id: 'mine', bound: undefined, createExpectation };
}

describe('a policy that is not built in', () => {
  const METHODS = ['request', 'skip', 'cached', 'cachedFraction'];

  it('has its ratio searched if it tells its state, and is refused if not', () => {
    assert.equal(competitiveRatio(disguisedMark([...METHODS, 'state']), { k: 3 }).fraction, '8/3');
    assert.throws(() => competitiveRatio(disguisedMark(METHODS), { k: 3 }), /cannot be told apart/);
  });

  it('keeps a path with spaces whole in the traces that show its results', () => {
    const mine = { ...findPolicy('lru'), id: './my work/a #1.policy.ts' };
    for (const { trace } of [competitiveRatio(mine, { k: 2 }), differ(findPolicy('fifo'), mine, 2)]) {
      const { values } = parseTrace(trace).directives.find(({ name }) => name === 'policies');
      assert.deepEqual(
        values.slice(1).map(({ text }) => text),
        [mine.id],
      );
    }
  });

  it('is kept from the adversaries if it says that it is beyond them', () => {
    const mine = { ...findPolicy('lru'), id: 'mine', beyondAdversaries: 'it reads tea leaves' };
    const engine = createEngine({ policies: BUILT_IN_POLICIES.with(mine) });
    assert.throws(() => engine.ratio('mine', { k: 2 }), /tea leaves/);
    assert.throws(() => [...engine.generate({ kind: 'cruel', options: { policy: 'mine' } })], /tea leaves/);
  });

  it('can face the cruel adversary', () => {
    const engine = createEngine({ policies: BUILT_IN_POLICIES.with(disguisedMark(METHODS)) });
    const text = (policy) => [...engine.generate({ kind: 'cruel', length: '50', options: { policy } })].join('');
    const builtIn = text('mark');
    assert.equal(text('mine'), builtIn.replaceAll('mark', 'mine'));
    assert.throws(() => text('opt'), /sees the future/);
  });
});
