import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { compare, parseTrace } from '../../../src';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { auditPolicy } from '../../../src/analysis/paging/theory/trace-audit';
import { assertClose } from '../paging/helpers';
import { generated, pagesOf, run } from './helpers';

const FOLDER = 'examples/theorems';

const auditOf = (text, id) => auditPolicy(resolveSetup(parseTrace(text)).setup, id);
const bookmarksOf = (text, id) => compare(parseTrace(text), { policies: [id] })[0].peakBookmarks;

/** What each example's comment promises. */
const CLAIMS = {
  'deterministic-lower-bound': (text) => assert.deepEqual(run(text), { opt: 60, lru: 240, fifo: 240, clock: 240 }),
  'diffuse-adversary'(text) {
    assert.deepEqual(pagesOf(text), pagesOf(generated('diffuse', { k: 3, length: 1500, epsilon: '1/10' })));
    const { opt, lru } = run(text);
    assertClose(lru / opt, 1.509, 0.03);
  },
  'equitable-is-optimal'(text) {
    const [opt, equitable, lru] = compare(parseTrace(text), { steps: true }).map(({ steps }) =>
      [0, 1, 2, 3, 4, 5].map((line) => steps.slice(4 * line, 4 * line + 4).reduce((a, b) => a + b)),
    );
    assert.deepEqual([opt, Math.min(...lru), Math.max(...lru)], [[1, 1, 1, 1, 1, 1], 1, 4]);
    for (const misses of equitable) assertClose(misses, 25 / 12);
  },
  forgiveness(text) {
    const { summary } = auditOf(text, 'equitable2');
    assert.ok(summary.holds && summary.forgivenSteps > 0);
    assert.ok(bookmarksOf(text, 'equitable2') === 6 && bookmarksOf(text, 'equitable') > 6);
  },
  'knowledge-states'(text) {
    const { summary, columns } = auditOf(text, 'knowledge');
    assert.ok(summary.holds && Math.min(...columns.charge) < 0);
    assert.ok(bookmarksOf(text, 'knowledge') === 2 && bookmarksOf(text, 'equitable') > 2);
  },
  'lookahead-bound': (text) => assert.deepEqual(run(text), { opt: 60, 'lookahead:2': 100, 'follow:2': 300 }),
  'lookahead-is-useless': (text) => assert.deepEqual(run(text), { opt: 20, lru: 60, 'lookahead:2': 60 }),
  'mark-by-phases'(text) {
    const { listed, total } = auditOf(text, 'mark').summary.phases;
    assert.deepEqual(
      listed.map(({ to, newPages, cost, bound }) => [to, newPages, cost.fraction, bound.fraction]),
      [
        [4, 2, '8/3', '17/3'],
        [5, 1, '1', '17/6'],
      ],
    );
    assert.equal(total.optMisses, 3);
  },
  'mark-is-tight'(text) {
    const { opt, mark, equitable } = run(text, { warmup: 4 });
    assertClose(mark / opt, 8 / 3);
    assertClose(equitable / opt, 11 / 6);
    assert.equal(Math.max(...auditOf(text, 'mark').columns.slack.slice(4)), 0);
  },
  'mru-is-unbounded': (text) => assert.deepEqual(run(text), { opt: 1, mru: 100, lru: 1 }),
  'yao-lower-bound'(text) {
    const { opt, ...online } = run(text);
    for (const misses of Object.values(online)) assertClose(misses / opt, 11 / 6, 0.06);
  },
};

describe('the examples of theorems', () => {
  for (const file of readdirSync(FOLDER)) {
    it(`${file} shows what it says`, () =>
      CLAIMS[file.replace('.trace', '')](readFileSync(`${FOLDER}/${file}`, 'utf8')));
  }
});
