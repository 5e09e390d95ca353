// Slow, literal versions of the definitions. They share only the names of outcomes with the engine.
import { FILLED_FREE_SLOT, HIT } from '../../../src/paging/policy';

export function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, index) => subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));
}

/** The work function over all configurations after each request, from a full initial cache. */
export function workFunctions(pageCount, initial, requests) {
  const configurations = subsets([...Array(pageCount).keys()], initial.length);
  const apart = (a, b) => a.filter((page) => !b.includes(page)).length;
  let values = configurations.map((configuration) => apart(configuration, initial));
  return requests.map((page) => {
    const before = values;
    values = configurations.map((to) =>
      Math.min(...configurations.map((from, i) => (from.includes(page) ? before[i] + apart(from, to) : Infinity))),
    );
    return { configurations, values };
  });
}

export function isValid(layers, configuration) {
  return layers.every(
    (_, j) =>
      layers
        .slice(0, j + 1)
        .flat()
        .filter((page) => configuration.includes(page)).length > j,
  );
}

export function nextLayers(layers, page, k, forgiveAt = Infinity) {
  const j = layers.findIndex((layer) => layer.includes(page));
  if (j < 0 && layers.length < k) return [[page], ...layers];
  if (j === layers.length - 1 || k === 1 || (j < 0 && layers.flat().length >= forgiveAt))
    return [[page], ...layers.slice(0, -1)];
  const from = Math.max(j, 0);
  const merged = [...layers[from], ...layers[from + 1]].filter((other) => other !== page);
  return [[page], ...layers.slice(0, from), merged, ...layers.slice(from + 2)];
}

/** EQUITABLE by its definition: add uniformly random pages for as long as a valid configuration still holds them. */
export function equitableByEnumeration(layers) {
  const support = layers.flat();
  const valid = subsets(support, layers.length).filter((configuration) => isValid(layers, configuration));
  let chances = new Map([['', 1]]);
  for (let size = 0; size < layers.length; size++) {
    const next = new Map();
    for (const [key, chance] of chances) {
      const held = key ? key.split(',').map(Number) : [];
      const fitting = support.filter(
        (page) => !held.includes(page) && valid.some((c) => [page, ...held].every((p) => c.includes(p))),
      );
      for (const page of fitting) {
        const grown = [...held, page].sort().join();
        next.set(grown, (next.get(grown) ?? 0) + chance / fitting.length);
      }
    }
    chances = next;
  }
  const cached = new Map();
  for (const [key, chance] of chances)
    for (const page of key.split(',').map(Number)) cached.set(page, (cached.get(page) ?? 0) + chance);
  return cached;
}

/** Serves the requests with a cache kept most recent first. Outcomes are the victim, -1 for a fill and -2 for a hit. */
function simulate({ cacheSize, initial, requests }, chooseVictim) {
  let cache = [...initial];
  const caches = [cache];
  const outcomes = [...requests].map((page, time) => {
    const outcome = cache.includes(page) ? -2 : cache.length < cacheSize ? -1 : chooseVictim(cache, time);
    cache = [page, ...cache.filter((other) => other !== page && other !== outcome)];
    caches.push(cache);
    return outcome;
  });
  return { outcomes, caches };
}

/** Belady's rule when the lookahead is infinite. */
export function lookaheadByScanning(instance, length) {
  return simulate(instance, (cache, time) => {
    const inSight = [...instance.requests.slice(time + 1, time + 1 + Math.min(length, instance.requests.length))];
    const nextUse = (page) => (inSight.includes(page) ? inSight.indexOf(page) : Infinity);
    return cache.reduce((farthest, page) => (nextUse(page) >= nextUse(farthest) ? page : farthest));
  });
}

export function followByScanning(instance, length) {
  return length < instance.cacheSize ? followAsPublished(instance, length) : lookaheadByScanning(instance, 0);
}

/** The paper's rule at every ℓ, though it keeps its bound only for ℓ < k. */
export function followAsPublished(instance, length) {
  const { caches } = lookaheadByScanning(instance, length);
  const filled = caches.findIndex((cache) => cache.length === instance.cacheSize);
  return simulate(instance, (cache, time) => {
    const known = caches[Math.max(filled, time + 1 - length)];
    const unspared = cache.slice(Math.max(0, Math.min(length, instance.cacheSize - 1) - 1));
    return unspared.findLast((page) => !known.includes(page)) ?? unspared.at(-1);
  });
}

/** Keeps `{ page, count, lastUse }` in the order of loading. Returns each request's victims, or `undefined` for a hit. */
export function victimsByRule({ cacheSize, initial, requests }, chooseVictims) {
  let cache = [];
  const steps = [...initial.toReversed(), ...requests].map((page, lastUse) => {
    const held = cache.find((entry) => entry.page === page);
    if (held) return void Object.assign(held, { count: held.count + 1, lastUse });
    const victims = cache.length < cacheSize ? [] : chooseVictims(cache);
    cache = [...cache.filter((entry) => !victims.includes(entry)), { page, count: 1, lastUse }];
    return victims.map((entry) => entry.page);
  });
  return steps.slice(initial.length);
}

export function rdmByScanning(instance) {
  const { cacheSize, initial, requests } = instance;
  const priority = new Map();
  const entered = new Map();
  let layers = [];
  let clock = 0;
  const before = [...initial.toReversed(), ...requests].map((page) => {
    const seen = { layers, priority: new Map(priority) };
    const j = layers.findIndex((layer) => layer.includes(page));
    if (j < 0 || layers.slice(0, j + 1).flat().length > j + 1) clock++;
    if (j < 0) entered.set(page, clock);
    priority.set(page, 8 * clock + (clock - entered.get(page)));
    layers = nextLayers(layers, page, cacheSize);
    return seen;
  });
  return simulate(instance, (cache, time) => {
    const { layers, priority } = before[initial.length + time];
    const heldIn = (count) => cache.filter((page) => layers.slice(0, count).flat().includes(page));
    let i = Math.max(
      0,
      layers.findIndex((layer) => layer.includes(requests[time])),
    );
    while (heldIn(i).length !== i) i--;
    return cache
      .filter((page) => !heldIn(i).includes(page))
      .reduce((lowest, page) => (priority.get(page) <= priority.get(lowest) ? page : lowest));
  });
}

/** ARC's four cases on plain lists, oldest page first. Returns the outcomes. */
export function arcByLists({ cacheSize: k, initial, requests }) {
  const [t1, t2, b1, b2] = [[], [], [], []];
  let p = 0;
  const take = (list, page) => list.includes(page) && list.splice(list.indexOf(page), 1);
  function replace(wasInB2) {
    const fromT1 = t1.length > 0 && (t1.length > p || (wasInB2 && t1.length === p) || t2.length === 0);
    (fromT1 ? b1 : b2).push((fromT1 ? t1 : t2).shift());
    return (fromT1 ? b1 : b2).at(-1);
  }
  const outcomes = [...initial.toReversed(), ...requests].map((page) => {
    let outcome = HIT;
    if (b1.includes(page)) {
      p = Math.min(k, p + Math.max(1, b2.length / b1.length));
      outcome = replace(false);
    } else if (b2.includes(page)) {
      p = Math.max(0, p - Math.max(1, b1.length / b2.length));
      outcome = replace(true);
    }
    if ([t1, t2, b1, b2].some((list) => take(list, page))) {
      t2.push(page);
      return outcome;
    }
    const total = t1.length + t2.length + b1.length + b2.length;
    if (t1.length === k) outcome = t1.shift();
    else if (total < k) outcome = FILLED_FREE_SLOT;
    else {
      if (t1.length + b1.length === k) b1.shift();
      else if (total === 2 * k) b2.shift();
      outcome = replace(false);
    }
    t1.push(page);
    return outcome;
  });
  return outcomes.slice(initial.length);
}
