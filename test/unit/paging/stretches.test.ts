import assert from 'node:assert/strict';
import { stretchesOf } from '../../../src/analysis/paging/stretches';
import { Random } from '../../../src/base/seeded-random';
import { HIT } from '../../../src/paging/policy';
import { startCache } from '../../../src/paging/start';
import { open, resultsOf } from '../objects/helpers';
import { findPolicy } from '../../support/policies';
import { instanceOf, skewedRequests } from './helpers';

const lru = findPolicy('lru');

/** Those that count, by the cache that defines the policy. */
function missesIn({ instance, warmup }) {
  const cache = startCache(lru, instance, new Random('stretches'));
  return Array.from(instance.requests, (page) => cache.request(page) !== HIT).slice(warmup);
}

describe('a long run of lru in stretches', () => {
  const requests = skewedRequests(12_000, 900);
  const sizes = Float64Array.from(requests, (page) => 1 + ((page * 7919) % 41) ** 2);

  it('misses where the whole run does', () => {
    const instances = [
      ...[1, 2, 30].map((k) => instanceOf(k, requests, [5])),
      ...[100, 1500, 20_000].map((capacity) => ({ ...instanceOf(capacity, requests), sizes })),
    ];
    for (const instance of instances) {
      for (const warmup of [0, 777]) {
        const stretches = stretchesOf({ instance, warmup }, lru, instance.cacheSize, 3000);
        assert.ok(stretches.length >= 3, `${instance.cacheSize} is not split`);
        assert.deepEqual(stretches.flatMap(missesIn), missesIn({ instance, warmup }));
      }
    }
  });

  it('is left whole where the cache takes long to fill, or the policy remembers more', () => {
    const setup = { instance: instanceOf(800, requests), warmup: 0 };
    assert.deepEqual(stretchesOf(setup, lru, 800, 3000), [setup]);
    assert.deepEqual(stretchesOf(setup, findPolicy('fifo'), 2, 3000), [setup]);
  });

  it('adds up to the figures of the run that keeps its steps', () => {
    const text = `@size 0=900 1=70 *=10\n@cost 2=5 *=2\n(${skewedRequests(1000, 90).join(' ')})*8500`;
    const analysis = open(text, { capacity: 1200, warmup: 5, policies: ['lru'] });
    const figures = ({ misses, missedBytes, cost }) => [misses, missedBytes, cost];
    assert.equal(stretchesOf(analysis.setup, lru, 1200).length, 2);
    assert.deepEqual(figures(resultsOf(analysis)[0]), figures(resultsOf(analysis, { steps: true })[0]));
  });
});
