import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { StateIndex } from '../../../src/analysis/paging/state';
import { frames } from '../../../src/analysis/paging/views/frames';
import { Random } from '../../../src/base/seeded-random';
import { policyFromClass, policyFromSource } from '../../../src/own/own-policy';
import { copyState } from '../../../src/paging/copy-state';
import { HIT } from '../../../src/paging/policy';
import { startCounter, startExpectation } from '../../../src/paging/start';
import { missChances, total } from '../../../src/theory/miss-chances';
import { competitiveRatio } from '../../../src/theory/ratio/ratio';
import { ratioVerdict } from '../../../src/theory/ratio/verdict';
import { findPolicy } from '../../support/policies';
import { compared, engineWith, instanceOf, load, randomPages, setupOf, template, WAYS } from './own-helpers';

const TEXTBOOK = readFileSync('examples/textbook.trace', 'utf8');
const fractions = (policy, instance) => missChances(policy, instance).map((miss) => miss.toFraction());
const outcomes = (cache, pages) => Array.from(pages, (page) => cache.request(page));

for (const [way, native] of WAYS) {
  describe(`a user's policy, ${way}`, () => {
    for (const name of ['lru', 'fifo', 'sieve', 'lfu', 'random', 'mark']) {
      it(`equals the built-in ${name} at each request, in fractions`, async () => {
        const mine = await template(name, native);
        assert.equal(!mine.createExpectation, !findPolicy(name).createExpectation);
        for (let seed = 0; seed < 8; seed++) {
          const k = 1 + (seed % 4);
          const initial = Int32Array.from({ length: seed < 4 ? 0 : k }, (_, page) => page);
          const instance = instanceOf(k, randomPages(seed, 40, k + 3), { initial });
          assert.deepEqual(fractions(mine, instance), fractions(findPolicy(name), instance));
        }
      });
    }

    it('gives 38/3 for MARK on the textbook trace, with its own reasons', async () => {
      const mark = await template('mark', native);
      const setup = setupOf(TEXTBOOK, mark);
      assert.equal(compared(setup, [mark.id])[0].fraction, '38/3');
      const [own, builtIn] = new StateIndex(setup, [mark.id, 'mark']).at(9).policies;
      const chances = ({ cached }) => cached.map(({ page, fraction }) => `${page} ${fraction}`).sort();
      assert.deepEqual(chances(own), chances(builtIn));
      const context = { setup, progress() {}, outcomes: new Map(), memo: (_, make) => make() };
      assert.equal(
        frames(context, { policy: mark.id, from: 1, to: 6 }).columns[3].reason,
        'it was drawn from 3 unmarked',
      );
    });

    it('goes on from a copy, even one that the runtime has forgotten', async () => {
      const mark = await template('mark', native);
      const instance = instanceOf(3, randomPages(1, 9100, 7));
      const [before, after] = [instance.requests.subarray(0, 9000), instance.requests.subarray(9000)];
      const start = () => startCounter(mark, instance, new Random('1'));
      const [original, copy] = [start(), start()];
      for (let i = 0; i < 9000; i += 1000) original.count(before.subarray(i, i + 1000));
      copyState(copy, original);
      const expected = outcomes(original, after);
      for (let i = 0; i < 20; i++) start();
      assert.deepEqual(outcomes(copy, after), expected);

      const [first, second] = [0, 1].map(() => startExpectation(mark, instance));
      outcomes(first, before.subarray(0, 30));
      copyState(second, first);
      assert.deepEqual(outcomes(second, after), outcomes(first, after));
    });

    it('serves one request at a time as it serves a batch, whenever it is looked at', async () => {
      const mark = await template('mark', native);
      const instance = instanceOf(4, randomPages(5, 12_000, 9));
      const missed = new Uint8Array(12_000);
      startCounter(mark, instance, new Random('1')).count(instance.requests, missed);
      const [cache, watched] = [0, 1].map(() => mark.createCache(instance, new Random('1')));
      let nextLook = 100;
      instance.requests.forEach((page, index) => {
        const outcome = cache.request(page);
        assert.equal(+(outcome !== HIT), missed[index]);
        if (index < 2000) watched.request(page);
        const reason = index < 2000 && watched.evictionReason();
        if (index < nextLook || outcome === HIT) return;
        nextLook *= 3;
        if (reason) assert.deepEqual([cache.evictionReason(), cache.inspect()], [reason, watched.inspect()]);
        assert.equal(cache.inspect().entries[0].page, page);
      });
    });

    it('has no mistake before the request that makes it', async () => {
      const mine = await load(
        'export default class { n = 0; evict({ cache }) { if (++this.n < 100) return [...cache][0]; } }',
        native,
      );
      const instance = instanceOf(
        1,
        Array.from({ length: 200 }, (_, page) => page),
      );
      const cache = mine.createCache(instance, new Random(''));
      outcomes(cache, instance.requests.subarray(0, 100));
      assert.throws(() => cache.request(100), /at request 101, evict returned nothing/);
    });

    it('keeps shared objects, classes, constants and order in its copies', async () => {
      const source = `const MODES = { on: {} }, NONE = Symbol();
        class Queue extends Array { take() { return this.shift(); } }
        class Link { constructor(public owner) {} get queue() { return this.owner.queue; } }
        export default class {
          queue = new Queue(); link = new Link(this); mode = MODES.on; none = NONE; byPage = {}; holes = [, 1];
          order = new Set(); bytes = new Uint8Array(2); zero = -0; big = 2n; *all() { yield* this.order; }
          request({ page, hit }) { if (!hit) { this.link.queue.push(page); this.order.add(page); this.byPage[page] = this.bytes; } }
          evict({ random }) {
            const victim = this.queue.take();
            random.chance(1, 2);
            if (this.mode !== MODES.on || this.none !== NONE || 0 in this.holes || 1 / this.zero > 0 || this.big !== 2n ||
              [...this.all()][0] !== victim || this.byPage[victim] !== this.bytes) throw new Error('lost');
            this.order.delete(victim); delete this.byPage[victim];
            return victim;
          }
        }`;
      const instance = instanceOf(3, randomPages(2, 40, 6));
      assert.deepEqual(fractions(await load(source, native), instance), fractions(findPolicy('fifo'), instance));
    });

    it('weighs its draws, exactly and when sampled', async () => {
      const mine = await load(
        'export default class { evict({ cache, random }) { const [old] = cache; return random.weighted(cache, (p) => p === old ? 3 : 1); } }',
        native,
      );
      assert.equal(compared(setupOf('@k 2\na b c a', mine), [mine.id])[0].fraction, '15/4');
      const [sampled] = compared({ ...setupOf('@k 2\na b c a', mine), method: 'sample', runs: 400 }, [mine.id]);
      assert.ok(sampled.method === 'sampled' && Math.abs(sampled.misses - 3.75) < 0.08, String(sampled.misses));
    });

    it('is sampled, and says why, if it draws until it succeeds', async () => {
      const mine = await load(
        'export default class { evict({ cache, random }) { while (random.chance(1, 2)); return [...cache][0]; } }',
        native,
      );
      const [result, lru] = compared(setupOf(TEXTBOOK, mine), [mine.id, 'lru']);
      assert.deepEqual([result.method, result.misses], ['sampled', lru.misses]);
      assert.match(result.sampledBecause, /more than 32 times/);
    });

    it('reads predictions: perfect ones give OPT, in a run and in an expectation', async () => {
      const source = readFileSync('media/policies/predicted.policy.ts', 'utf8');
      for (const [length, text] of [
        [9000, source],
        [60, source.replace('predicted }', 'predicted, random }')],
      ]) {
        const pages = randomPages(3, length, 8);
        const predictions = pages.map((page, index) => pages.indexOf(page, index + 1) + 1 || Infinity);
        const instance = instanceOf(3, pages, { predictions });
        const misses = (policy) => total(missChances(policy, instance)).valueOf();
        assert.equal(misses(await load(text, native)), misses(findPolicy('opt')));
      }
    });

    it('evicts until an object fits, by sizes and costs', async () => {
      const pages = [0, 1, 2, 3, 4, 1, 1];
      const instance = instanceOf(10, pages, { sizes: [4, 3, 3, 6, 11, 3, 4], costs: [1, 9, 1, 1, 1, 9, 9] });
      const sized = await template('sized', native);
      const cache = sized.createCache(instance, new Random(''));
      const victims = [];
      const serve = (position) => cache.serve(pages[position], position, instance.sizes[position], victims);
      assert.deepEqual([0, 1, 2, 3, 4, 5].map(serve), [-1, -1, -1, 0, -1, HIT]);
      assert.deepEqual([victims, cache.holds(4), cache.sizeOf(3)], [[0, 2], false, 6]);
      cache.drop(1);
      const copy = sized.createCache(instance, new Random(''));
      copyState(copy, cache);
      assert.equal(serve(6), -1);
      assert.equal(copy.serve(1, 6, 4), -1);
      assert.equal((await template('random', native)).takesSizes, false);
    });

    for (const [name, fraction] of [
      ['lru', '3'],
      ['fifo', '3'],
      ['sieve', 'unbounded'],
      ['mark', '8/3'],
    ]) {
      it(`has the ratio ${fraction} as ${name} at k = 3`, async () => {
        const result = competitiveRatio(await template(name, native), { k: 3 });
        assert.deepEqual([result.fraction, result.observedTurns], [fraction, undefined]);
      });
    }

    it('has no ratio as RANDOM', async () => {
      const random = await template('random', native);
      assert.throws(() => competitiveRatio(random, { k: 3 }), /too many states/);
    });
  });
}

describe("a user's policy", () => {
  it('with timestamps or counts has the ratio that a replay observes', async () => {
    const stamped = await load(`export default class {
      time = 0; last = new Map();
      request({ page }) { this.last.set(page, this.time++); }
      evict({ cache }) { return [...cache].sort((a, b) => this.last.get(a) - this.last.get(b))[0]; }
    }`);
    for (const [policy, fraction] of [
      [stamped, '3'],
      [await template('lfu'), 'unbounded'],
    ]) {
      const result = competitiveRatio(policy, { k: 3 });
      assert.deepEqual([result.fraction, result.observedTurns], [fraction, 200]);
      assert.match(ratioVerdict(result), /no proof/);
      const [few, many] = [3, 13].map((turns) => compared(setupOf(result.trace.replace(/\*\d+/, `*${turns}`), policy)));
      const added = [0, 1].map((index) => many[index].misses - few[index].misses);
      assert.deepEqual(added, [10 * result.witness.optMisses, 10 * Number(result.witness.misses)]);
    }
  });

  it('can be a class, and can face the cruel adversary', () => {
    const mine = policyFromClass(
      class Newest {
        evict({ cache }) {
          return [...cache].at(-1);
        }
      },
    );
    const requests = (policy) =>
      [...engineWith(mine).generate({ kind: 'cruel', length: '30', options: { policy } })]
        .join('')
        .replace(/^[#@].*\n/gm, '');
    assert.equal(requests('Newest'), requests('mru'));
  });

  it('can be JavaScript, saved with a byte order mark and CRLF', async () => {
    const source = '\uFEFF// random\r\nexport default class {\r\n evict({ cache }) { return [...cache][0]; }\r\n}\r\n';
    const mine = await policyFromSource({ id: 'a.policy.js', source });
    assert.equal(mine.createExpectation, undefined);
    assert.equal(compared(setupOf(TEXTBOOK, mine), [mine.id])[0].misses, 12);
  });

  it('in the examples runs, and has the same types beside it as the templates', async () => {
    const mine = await load(readFileSync('examples/policies/two-choices.policy.ts', 'utf8'));
    assert.equal(compared(setupOf('@k 2\na b c a', mine), [mine.id])[0].fraction, '15/4');
    for (const folder of ['media', 'examples'])
      assert.equal(
        readFileSync(`${folder}/policies/paging-lab.d.ts`, 'utf8'),
        readFileSync('src/own/policy-api.ts', 'utf8'),
      );
  });
});
