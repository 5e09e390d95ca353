import assert from 'node:assert/strict';
import { Random } from '../../../src/base/seeded-random';
import { policyFromClass } from '../../../src/own/own-policy';
import { PolicyError } from '../../../src/own/policy-error';
import { startCounter } from '../../../src/paging/start';
import { competitiveRatio } from '../../../src/theory/ratio/ratio';
import { instanceOf, load, randomPages, WAYS } from './own-helpers';

/** Line 1 is before the class, line 3 has its members, and line 5 is in `evict`, which request 4 first calls. */
const policy = ({ before = '', members = '', evict = '' }) =>
  `${before}\nexport default class Mine {\n${members}\nevict(step) {\n${evict}\nreturn [...step.cache][0];\n}\n}`;

const MISTAKES = [
  ['a syntax error', { evict: 'let = = 1;' }, 'syntax', 5],
  ['an import', { before: "import fs from 'node:fs'; fs.x;" }, 'import', 1],
  ['an exception', { evict: 'step.nothing.more;' }, 'exception', 5, 4],
  ['recursion', { members: 'down(n) { return this.down(n + 1) + 1; }', evict: 'this.down(0);' }, 'recursion', 3, 4],
  ['an uncached victim', { evict: 'return step.page;' }, 'uncached-victim', 4, 4],
  ['no victim', { evict: 'return;' }, 'uncached-victim', 4, 4],
  ['an async method', { members: 'async request() {}' }, 'no-class', 3],
  ['a #private field', { members: '#n = 0;', evict: 'this.#n++;' }, 'uncopyable-state', 3],
  ['a function in a field', { members: 'next = () => 1;' }, 'uncopyable-state', 3],
  ['a WeakMap in a field', { members: 'inner = { map: new WeakMap() };' }, 'uncopyable-state', 3],
  ['two views of a buffer', { members: 'a = new Uint8Array(4); b = this.a.subarray(0);' }, 'uncopyable-state', 3],
  ['the step in a field', { evict: 'this.kept = step;' }, 'uncopyable-state', 5],
  ['a variable of the file', { before: 'let n = 0;', evict: 'n++;' }, 'hidden-state', 1],
  [
    'a constant that changes',
    { before: 'const all = { of: new Set() };', evict: 'all.of.add(step.page);' },
    'hidden-state',
    1,
  ],
  ['a WeakMap of the file', { before: 'const inner = new WeakMap();' }, 'hidden-state', 1],
  ['a static field', { members: 'static n = 0;', evict: 'Mine.n++;' }, 'hidden-state', 2],
  ['a closure', { before: 'const next = (() => { let n = 0; return () => n++; })();' }, 'hidden-state', 1],
  [
    'a closure over a parameter',
    { before: 'const make = (n) => () => n++, all = { next: make(0) };' },
    'hidden-state',
    1,
  ],
  [
    'a closure over a block',
    { before: 'let next; { let n = 0; next = function () { return n++; }; }' },
    'hidden-state',
    1,
  ],
  ['a bound function', { before: 'function up() { this.n++; } const next = up.bind({ n: 0 });' }, 'hidden-state', 1],
  ['state on the step', { evict: 'step.n = 1;' }, 'exception', 5, 4],
  ['Math.random', { evict: 'Math.random();' }, 'unavailable', 5, 4],
  ['Date', { evict: 'Date.now();' }, 'unavailable', 5, 4],
  ['predictions that are not there', { evict: 'step.predicted(step.page);' }, 'unavailable', 5, 4],
  ['arithmetic on pages', { evict: 'if (step.page < 3) return;' }, 'page-arithmetic', 5, 4],
  ['a draw from nothing', { evict: 'step.random.choice([]);' }, 'bad-draw', 5, 4],
  ['a negative weight', { evict: 'step.random.weighted(step.cache, () => -1);' }, 'bad-draw', 5, 4],
];
const ONLY_IN_THE_SANDBOX = [
  ['an endless loop', { evict: 'for (;;) try { while (step.k) Math.abs(1); } catch {}' }, 'endless-loop', 5, 4],
  ['an endless loop in the file', { before: 'for (;;) Math.abs(1);' }, 'endless-loop', 1],
  ['a leak', { members: 'all = [];', evict: 'for (;;) this.all.push(new Uint8Array(1e7));' }, 'out-of-memory', 5, 4],
  // Each size leaves the heap's last bytes in another state.
  ...[2000, 3000, 4000, 4016].map((bytes) => [
    `a leak of objects of ${bytes} bytes`,
    { members: 'all = [];', evict: `for (;;) this.all.push({ text: 'x'.repeat(${bytes}) });` },
    'out-of-memory',
    5,
    4,
  ]),
];

function run(own) {
  const instance = instanceOf(3, [0, 1, 2, 3, 4, ...randomPages(1, 9000, 7)]);
  return startCounter(own, instance, new Random('1')).count(instance.requests);
}

for (const [way, native] of WAYS) {
  describe(`a mistake ${way}`, () => {
    for (const [name, parts, kind, line, request] of [...MISTAKES, ...(native ? [] : ONLY_IN_THE_SANDBOX)]) {
      it(`is found and placed: ${name}`, async () => {
        const own = await load(policy(parts), native);
        assert.throws(
          () => run(own),
          (error) => {
            assert.ok(error instanceof PolicyError, error);
            const { mistake } = error;
            assert.deepEqual([mistake.kind, mistake.line, mistake.request], [kind, line, request], error.message);
            return true;
          },
        );
      });
    }

    it('is not seen in constants, helpers and comments', async () => {
      const before =
        'const TABLE = [1, 2]; enum Side { Left } let limit = 3; const same = (n) => n, later = async function named() {}, box = { get() {} }, Other = class Named { m() {} }; function top(n) { return Math.min(n, limit); }';
      assert.ok(
        run(await load(policy({ before, members: '// this.#x', evict: 'top(TABLE[Side.Left]);' }), native)) > 0,
      );
    });
  });
}

describe('a mistake in a class', () => {
  it('is found when it uses Math.random or an outer variable', () => {
    let turns = 0;
    for (const index of [() => Math.floor(2 * Math.random()), () => +(++turns % 3 === 0)]) {
      class Mine {
        evict({ cache }) {
          return [...cache][index()];
        }
      }
      assert.equal(policyFromClass(Mine).error?.mistake.kind, 'hidden-state');
    }
  });

  it('is found when an outer variable shows only after many requests', () => {
    let turns = 0;
    class Mine {
      evict({ cache }) {
        return [...cache][+(++turns > 2000)];
      }
    }
    const own = policyFromClass(Mine);
    assert.equal(own.error, undefined);
    assert.throws(() => run(own), /behaves differently/);
  });
});

it('shows the trace of a mistake that the ratio search meets', async () => {
  const own = await load(policy({ evict: 'return step.page;' }));
  assert.throws(() => competitiveRatio(own, { k: 2 }), /line 4: at request 1, .* initial pages 2 1, requests 3\)/);
});
