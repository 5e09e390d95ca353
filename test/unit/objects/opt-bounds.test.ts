import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../src/base/seeded-random';
import { compare } from '../../../src/index';
import { FLOW_LIMITS, flowGaps } from '../../../src/objects/opt/gap-flow';
import { Gaps } from '../../../src/objects/opt/gaps';
import { MOST_STEPS, optBounds, optWork } from '../../../src/objects/opt/opt-bounds';
import { sortByKey } from '../../../src/objects/opt/radix-sort';
import { parseTrace } from '../../../src/trace/parse';
import { accessesOf, boundsOf, bracketOf, bruteForce, GOALS, replay } from './opt-support';

const { cases } = JSON.parse(readFileSync(join(__dirname, '../../fixtures/sized.json'), 'utf8'));
const exactly = (value) => ({ lower: value, upper: value, isExact: true });

/** With writes, drops, plain misses, free misses, a warm-up and, unless `size` is constant, changes of size. */
function randomAccesses(random, { length, keyCount, size, cost = () => random.below(10) }) {
  const sizes = Array.from({ length: keyCount }, size);
  const rows = Array.from({ length }, () => {
    const key = random.below(keyCount);
    if (random.below(20) === 0) sizes[key] = size();
    return [key, sizes[key], cost(), ['set', 'set', 'delete', 'absent'][random.below(20)] ?? 'get'];
  });
  return accessesOf(rows, random.below(2) * random.below(length / 2));
}

function assertAgainstBruteForce(accesses, capacity, label) {
  for (const goal of GOALS) {
    const opt = bruteForce(accesses, capacity, goal);
    const loose = bracketOf(accesses, capacity, goal);
    assert.ok(loose.lower <= opt && opt <= loose.upper, `${label}, ${goal}: ${loose.lower}, ${opt}, ${loose.upper}`);
    assert.equal(replay(accesses, capacity, goal, loose.missed), loose.upper, label);
    const missed = new Uint8Array(accesses.keys.length).fill(1);
    assert.deepEqual(boundsOf(accesses, capacity, goal, { missed }), exactly(opt), `${label}, ${goal}`);
    assert.equal(replay(accesses, capacity, goal, missed), opt, label);
  }
}

describe('OPT with sizes and costs', () => {
  for (const { name, requests, capacity, opt, lower, upper, weightedOpt } of cases) {
    it(`gives the reference values: ${name}`, () => {
      const accesses = accessesOf(requests);
      GOALS.forEach((goal, index) => {
        assert.deepEqual(boundsOf(accesses, capacity, goal), exactly(opt[index]), goal);
        const loose = bracketOf(accesses, capacity, goal);
        assert.ok(lower[index] <= loose.lower && loose.lower <= opt[index], `${goal}: lower is ${loose.lower}`);
        // The reference counts a delete as a step of a gap, so with deletes its greedy order is another.
        if (requests.every(([, , , operation]) => operation !== 'delete')) assert.ok(loose.upper <= upper[index], goal);
        assert.equal(replay(accesses, capacity, goal, loose.missed), loose.upper, goal);
      });
      if (weightedOpt === undefined) return;
      const gaps = new Gaps(accesses);
      assert.equal(gaps.totals.cost - flowGaps({ gaps, capacity, goal: 'cost' }, 1, () => {}).saved, weightedOpt);
    });
  }

  it('brackets brute force with schedules that fit, and equals it on tiny traces', () => {
    for (let seed = 0; seed < 600; seed++) {
      const random = new Random('sizes', seed);
      const shape = { length: random.below(40), keyCount: 1 + random.below(7), size: () => 1 + random.below(8) };
      const accesses = randomAccesses(random, shape);
      for (const capacity of [random.below(9), 6 + random.below(14)]) {
        assertAgainstBruteForce(accesses, capacity, `seed ${seed} at ${capacity}`);
      }
    }
  });

  it('stays right where areas pass 2^53', () => {
    let passed = 0;
    for (let seed = 0; seed < 150; seed++) {
      const random = new Random('huge', seed);
      const huge = () => 2 ** 46 + random.below(3);
      const accesses = randomAccesses(random, { length: 120, keyCount: 6, size: huge, cost: huge });
      const gaps = new Gaps(accesses);
      if (gaps.ends.reduce((sum, end) => sum + gaps.area(end), 0) > 2 ** 53) passed++;
      assertAgainstBruteForce(accesses, (2 + random.below(4)) * 2 ** 46 + random.below(6), `seed ${seed}`);
    }
    assert.ok(passed > 100);
  });

  it('is exact for costs at one size, on traces too long to search', () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = new Random('flow', seed);
      const size = 1 + random.below(3);
      const cost = () => random.below(2 ** (1 + random.below(30)));
      const accesses = randomAccesses(random, { length: 1300, keyCount: 7, size: () => size, cost });
      assertAgainstBruteForce(accesses, size * (1 + (seed % 6)) + random.below(size), `seed ${seed}`);
    }
  });

  it('equals the OPT of paging at unit sizes and costs', () => {
    const random = new Random('unit');
    const pages = Array.from({ length: 6000 }, () => `p${Math.floor(400 * random.unit() ** 3)}`);
    const { trace } = parseTrace(pages.join(' '));
    const accesses = accessesOf(pages.map((page) => [page, 1]));
    const bare = { ...accesses, costs: undefined, kinds: undefined };
    for (const k of [1, 2, 17, 150, 500]) {
      const [{ misses }] = compare(trace, { k, policies: ['opt'] });
      for (const goal of GOALS) {
        for (const each of [accesses, bare]) assert.deepEqual(boundsOf(each, k, goal), exactly(misses));
      }
      const gaps = new Gaps(accesses);
      assert.equal(pages.length - flowGaps({ gaps, capacity: k, goal: 'cost' }, 1, () => {}).saved, misses);
    }
  });

  it('gives a bracket, with a schedule that fits, past the limit of each exact method', () => {
    const random = new Random('long');
    const size = () => 1 + random.below(50);
    const flowSlots = 1000;
    for (const [shape, capacity] of [
      [{ length: 5000, keyCount: 8, size }, 100],
      [{ length: 500, keyCount: 25, size }, 300],
      [{ length: 500, keyCount: 80, size }, 300],
      [{ length: (2 * FLOW_LIMITS.work) / flowSlots, keyCount: 5000, size: () => 1 }, flowSlots],
    ]) {
      const accesses = randomAccesses(random, shape);
      const missed = new Uint8Array(accesses.keys.length);
      const { lower, upper, isExact } = boundsOf(accesses, capacity, 'cost', { missed });
      assert.ok(lower < upper && !isExact);
      assert.equal(replay(accesses, capacity, 'cost', missed), upper);
    }
  });

  it('misses only first requests in a cache of any size that holds everything', () => {
    const accesses = accessesOf([...'abcabc'].map((key, step) => [key, 1 + (step % 3)]));
    for (const capacity of [6, 2 ** 60, Infinity]) assert.deepEqual(boundsOf(accesses, capacity, 'bytes'), exactly(6));
  });

  it('refuses totals that a double cannot hold, and traces past its limit', () => {
    const twice = (size, cost) => accessesOf([0, 1].map(() => ['a', size, cost]));
    assert.deepEqual(boundsOf(twice(2 ** 52 - 1, 1), 1, 'bytes'), exactly(2 ** 53 - 2));
    assert.match(optBounds(twice(2 ** 52, 1), 1, 'bytes').refusal, /sizes add up to 2\^53/);
    assert.match(optBounds(twice(1, 2 ** 52), 1, 'cost').refusal, /costs add up to 2\^53/);
    assert.deepEqual(boundsOf(twice(1, 2 ** 52), 1, 'misses'), exactly(1));
    const long = { ...twice(1, 1), keys: new Int32Array(MOST_STEPS + 1) };
    assert.match(optBounds(long, 1, 'misses').refusal, /at most 30,000,000 steps/);
  });

  it('reports rising progress, and can be cancelled and asked again', () => {
    const random = new Random('progress');
    const accesses = randomAccesses(random, { length: 2000, keyCount: 40, size: () => 1 });
    const cancel = (done) => assert.ok(done < 0.7, 'cancelled');
    assert.throws(() => optBounds(accesses, 10, 'cost', { progress: cancel }), /cancelled/);
    const shares = [];
    const bounds = boundsOf(accesses, 10, 'cost', { progress: (done) => shares.push(done) });
    assert.deepEqual(bounds, boundsOf({ ...accesses }, 10, 'cost'));
    assert.ok(shares.every((done, index) => done >= (shares[index - 1] ?? 0) && done <= 1));
  });

  it('expects more work of longer traces, and of costs at one size', () => {
    const ofLength = (length) => accessesOf(Array.from({ length }, (_, step) => [step % 100, 1]));
    const plain = (length) => optWork({ ...ofLength(length), costs: undefined });
    assert.equal(plain(0), 0);
    assert.ok(plain(2000) < plain(20_000) && plain(20_000) < optWork(ofLength(20_000)));
  });

  it('sorts by keys of any magnitude, and leaves ties in order', () => {
    const random = new Random('sort');
    const draw = () => [0, Infinity, 1 + random.below(9) * Number.EPSILON, random.unit() * 2 ** random.below(80)];
    const keys = Float64Array.from({ length: 3000 }, () => draw()[random.below(4)]);
    const items = Int32Array.from({ length: 1500 }, (_, index) => 2 * index);
    assert.deepEqual(
      sortByKey(items, keys),
      items.toSorted((a, b) => keys[a] - keys[b] || a - b),
    );
  });
});
