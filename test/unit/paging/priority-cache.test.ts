import assert from 'node:assert/strict';
import { Random } from '../../../src/base/seeded-random';
import { Layers } from '../../../src/paging/layers';
import { FILLED_FREE_SLOT, HIT } from '../../../src/paging/policy';
import { PriorityCache } from '../../../src/paging/priority-cache';
import { nextLayers } from './brute-force';
import { instanceOf, skewedRequests } from './helpers';

/** The eviction rule word for word, on lists of pages. The cache is kept least recent first, which breaks ties. */
function outcomesByScanning(k, requests, priorities, forgiveAt) {
  const cache = new Map();
  let layers = [];
  return requests.map((page, time) => {
    let outcome = cache.delete(page) ? HIT : FILLED_FREE_SLOT;
    if (outcome !== HIT && cache.size === k) {
      const layer = layers.findIndex((pages) => pages.includes(page));
      let kept = layer >= 0 ? layer : layers.flat().length >= forgiveAt ? k - 1 : 0;
      const heldIn = (count) => layers.slice(0, count).flatMap((pages) => pages.filter((other) => cache.has(other)));
      while (heldIn(kept).length !== kept) kept--;
      const safe = new Set(heldIn(kept));
      [outcome] = [...cache].filter(([other]) => !safe.has(other)).reduce((a, b) => (b[1] < a[1] ? b : a));
      cache.delete(outcome);
    }
    cache.set(page, priorities[time]);
    layers = nextLayers(layers, page, k, forgiveAt);
    return outcome;
  });
}

describe('across many compactions of the timeline', () => {
  const CASES = [
    { k: 1, pages: 5, forgiveAt: 3 },
    { k: 3, pages: 12, forgiveAt: 9 },
    { k: 12, pages: 300, forgiveAt: 36 },
    { k: 40, pages: 2000, forgiveAt: 120 },
    { k: 25, pages: 60, forgiveAt: Infinity },
  ];
  for (const { k, pages, forgiveAt } of CASES) {
    // The long run of one page leaves whole words of the timeline empty.
    const requests = [...skewedRequests(5000, pages), ...Array(1500).fill(0), ...skewedRequests(4000, pages, 'again')];
    const instance = instanceOf(k, requests);

    it(`a priority cache of ${k} pages evicts by the rule, with ties and without`, () => {
      for (const levels of [3, 2 ** 31 - 2]) {
        const random = new Random('priorities');
        const priorities = requests.map(() => 1 + random.below(levels));
        let time = 0;
        const cache = new PriorityCache(
          instance,
          { name: 'priority', onRequest: () => priorities[time++] },
          { forgiveAt },
        );
        assert.deepEqual(
          requests.map((page) => cache.request(page)),
          outcomesByScanning(k, requests, priorities, forgiveAt),
        );
      }
    });

    it(`${k} layers keep their pages, sizes and revealed part`, () => {
      const layers = new Layers(instance, forgiveAt);
      let expected = [];
      for (const page of requests) {
        layers.request(page);
        expected = nextLayers(expected, page, k, forgiveAt);
        const sizes = expected.map((layer) => layer.length);
        const revealed = [...sizes, 2].findIndex((size) => size > 1);
        const shown = [layers.toArrays(), layers.sizes(), layers.supportSize, layers.revealedCount];
        assert.equal(JSON.stringify(shown), JSON.stringify([expected, sizes, expected.flat().length, revealed]));
        assert.equal(expected.flat().filter((other) => layers.isRevealed(other)).length, revealed);
      }
    });
  }
});
