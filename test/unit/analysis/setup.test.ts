import assert from 'node:assert/strict';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { parseTrace } from '../../../src/trace/parse';

const resolve = (text, overrides?, defaults?) => resolveSetup(parseTrace(text).trace, overrides, defaults);

describe('a setup', () => {
  it('takes k from a flag, a directive, a setting, the initial cache or the trace, in that order', () => {
    assert.equal(resolve('@k 5\na', { k: 7 }, { k: 9 }).setup.k, 7);
    assert.equal(resolve('@K 5\na', { k: undefined }, { k: 9 }).setup.k, 5);
    assert.equal(resolve('@initial a b\na', {}, { k: 9 }).setup.k, 9);
    assert.equal(resolve('@initial a b\na').setup.k, 2);
    assert.equal(resolve('1..125').setup.k, 12);
    assert.equal(resolve('a b').setup.k, 3);
  });

  it('matches initial pages by value, and names those that are never requested', () => {
    const { setup } = resolve('@initial 007 "x y"\n1 7');
    assert.deepEqual([...setup.instance.initial], [1, 2]);
    assert.equal(setup.nameOf(2), 'x y');
  });

  it('spells policies one way, each once', () => {
    assert.deepEqual(resolve('@policies LRU, lookahead:02 lru\na').setup.policies, ['lru', 'lookahead:2']);
  });

  for (const [text, place, message, fix] of [
    ['@k 0\na', '0:3', /k must be a whole number from 1/, '1'],
    ['@k 2.5\na', '0:3', /not "2.5"/],
    ['@k\na', '0:0', /needs a value/],
    ['@k 3 a\na', '0:5', /takes one value/],
    ['@k 3\n@k 4\na', '1:0', /given twice/],
    ['@polices lru\na', '0:0', /Unknown directive @polices/, '@policies'],
    ['@policies lru fiof\na', '0:14', /Unknown policy "fiof"/, 'fifo'],
    ['@policies __proto__\na', '0:10', /Unknown policy "__proto__"; the policies are opt, /],
    ['@policies lookahead\na', '0:10', /needs a length/],
    ['@k 2\n@initial a b c\na', '1:13', /lists 3 pages, but k is 2/],
    ['@initial 7 b 07\na', '0:13', /"7" twice/, ''],
    ['@warmup 2\na b', '0:8', /leaves none of the 2 requests/],
  ]) {
    it(`points at the fault in ${JSON.stringify(text)}`, () => {
      const { diagnostics } = resolve(text);
      assert.equal(diagnostics.length, 1);
      const [{ severity, range, fixes }] = diagnostics;
      assert.deepEqual(
        [severity, `${range.start.line}:${range.start.column}`, fixes?.[0].newText],
        ['error', place, fix],
      );
      assert.match(diagnostics[0].message, message);
    });
  }

  it('checks choices that do not come from the text', () => {
    for (const choices of [{ k: 0 }, { k: NaN }, { runs: 0 }, { warmup: -1 }, { policies: [] }, { method: 'guess' }]) {
      assert.equal(resolve('a b', choices).diagnostics.length, 1);
    }
  });
});
