import assert from 'node:assert/strict';
import { DROP, MISS, READ, WRITE } from '../../../src/objects/opt/accesses';
import { Gaps } from '../../../src/objects/opt/gaps';
import { optBounds } from '../../../src/objects/opt/opt-bounds';
import { bracket } from '../../../src/objects/opt/opt-bracket';

export const GOALS = ['misses', 'bytes', 'cost'] as const;
const KINDS = { get: READ, set: WRITE, delete: DROP, absent: MISS };

/** From rows of [key, size, cost, operation]. A size of 0 is skipped, and a new size drops the old copy. */
export function accessesOf(rows, countFrom = 0) {
  const ids = new Map();
  const sizeOf = new Map();
  const steps = [];
  for (const [name, size, cost = 1, operation = 'get'] of rows) {
    if (!ids.has(name)) ids.set(name, ids.size);
    const key = ids.get(name);
    const kind = KINDS[operation];
    if (kind === READ || kind === WRITE) {
      if (size === 0) continue;
      if ((sizeOf.get(key) ?? size) !== size) steps.push({ key, size: 0, cost, kind: DROP });
      sizeOf.set(key, size);
    }
    steps.push({ key, size, cost, kind });
  }
  return {
    keys: Int32Array.from(steps, ({ key }) => key),
    keyCount: ids.size,
    sizes: Float64Array.from(steps, ({ size }) => size),
    costs: Float64Array.from(steps, ({ cost }) => cost),
    kinds: Uint8Array.from(steps, ({ kind }) => kind),
    countFrom,
  };
}

export function boundsOf(accesses, capacity, goal, options = {}) {
  const bounds = optBounds(accesses, capacity, goal, options);
  assert.ok('lower' in bounds, JSON.stringify(bounds));
  return bounds;
}

/** The bounds that a long trace would get, with no exact method, and the misses of the upper one. */
export function bracketOf(accesses, capacity, goal) {
  const gaps = new Gaps(accesses);
  const { schedule, mostSaved } = bracket({ gaps, capacity, goal }, () => {});
  const missed = accesses.keys.map((_, step) => Number(counts(accesses, step)));
  schedule.kept.forEach((isKept, request) => (missed[gaps.steps[request]] -= isKept));
  return { lower: gaps.totals[goal] - mostSaved, upper: gaps.totals[goal] - schedule.saved, missed };
}

function counts({ kinds, countFrom }, step) {
  return step >= countFrom && kinds[step] !== WRITE && kinds[step] !== DROP;
}

function priceOf(accesses, goal, step) {
  return counts(accesses, step) ? { misses: 1, bytes: accesses.sizes[step], cost: accesses.costs[step] }[goal] : 0;
}

/** OPT by a search over the contents of the cache, which knows nothing of gaps. A miss may evict any objects. */
export function bruteForce(accesses, capacity, goal) {
  const { keys, sizes, kinds, keyCount } = accesses;
  const sizeOf = new Array(keyCount).fill(0);
  const bytesOf = (cache) => sizeOf.reduce((sum, size, key) => sum + ((cache >> key) & 1) * size, 0);
  let paidFor = new Map([[0, 0]]);
  keys.forEach((key, step) => {
    const bit = 1 << key;
    const price = priceOf(accesses, goal, step);
    const next = new Map();
    const reach = (cache, paid) => next.set(cache, Math.min(paid, next.get(cache) ?? Infinity));
    for (const [cache, paid] of paidFor) {
      if (kinds[step] === DROP) reach(cache & ~bit, paid);
      else if (kinds[step] === MISS || sizes[step] > capacity) reach(cache, paid + price);
      else if (cache & bit) reach(cache, paid);
      else {
        sizeOf[key] = sizes[step];
        for (let rest = cache; ; rest = (rest - 1) & cache) {
          if (bytesOf(rest | bit) <= capacity) reach(rest | bit, paid + price);
          if (rest === 0) break;
        }
      }
    }
    paidFor = next;
  });
  return Math.min(...paidFor.values());
}

/** Runs a cache that holds an object only if its next request is to hit, and returns what it pays. */
export function replay(accesses, capacity, goal, missed) {
  const { keys, sizes, kinds } = accesses;
  const willHit = new Map();
  const isHeldAfter = [];
  for (let step = keys.length - 1; step >= 0; step--) {
    isHeldAfter[step] = willHit.get(keys[step]);
    if (kinds[step] !== MISS) willHit.set(keys[step], counts(accesses, step) && !missed[step]);
  }
  const cached = new Set();
  let held = 0;
  let paid = 0;
  keys.forEach((key, step) => {
    const isHit = kinds[step] === READ && cached.delete(key);
    assert.equal(missed[step], Number(counts(accesses, step) && !isHit), `the miss at step ${step}`);
    if (isHit) held -= sizes[step];
    else paid += priceOf(accesses, goal, step);
    if (kinds[step] === DROP || kinds[step] === MISS || sizes[step] > capacity) return;
    assert.ok(held + sizes[step] <= capacity, `the cache overflows at step ${step}`);
    if (!isHeldAfter[step]) return;
    cached.add(key);
    held += sizes[step];
  });
  return paid;
}
