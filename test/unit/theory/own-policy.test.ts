import assert from 'node:assert/strict';
import { generateTrace } from '../../../src/theory/generators/generate';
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

  it('can face the cruel adversary', () => {
    const text = (recipe) => [...generateTrace({ kind: 'cruel', length: '50', ...recipe })].join('');
    const builtIn = text({ options: { policy: 'mark' } });
    assert.equal(text({ policy: disguisedMark(METHODS) }), builtIn.replaceAll('mark', 'mine'));
    assert.throws(() => text({ policy: findPolicy('opt') }), /sees the future/);
  });
});
