import assert from 'node:assert/strict';
import { Random } from '../../../src/base/seeded-random';
import { ACTIONS } from '../../../src/paging/policy';
import { startCounter } from '../../../src/paging/start';
import { findPolicy } from '../../support/policies';
import { instanceOf, randomPages, template, WAYS } from './own-helpers';

describe("a user's policy with sizes", () => {
  const pages = randomPages(1, 9000, 12);
  const steady = { sizes: Float64Array.from(pages, (page) => 1 + 2 * page) };
  const changing = {
    sizes: Float64Array.from(randomPages(2, pages.length, 9), (draw, index) => steady.sizes[index] + +(draw === 0)),
    events: {
      actions: Uint8Array.from(
        randomPages(3, pages.length, 20),
        (draw) => Object.values(ACTIONS)[draw] ?? ACTIONS.read,
      ),
      expired: Int32Array.from(randomPages(4, 100, 12)),
      expiredBefore: Int32Array.from({ length: 100 }, (_, index) => 90 * index),
    },
  };
  for (const [way, native] of WAYS) {
    for (const name of ['lru', 'fifo', 'sieve', 'lfu']) {
      it(`equals the built-in ${name} ${way}, with and without events`, async () => {
        const mine = await template(name, native);
        for (const instance of [instanceOf(20, pages, steady), instanceOf(20, pages, changing)]) {
          const [own, builtIn] = [mine, findPolicy(name)].map((policy) => {
            const [counter, missed] = [startCounter(policy, instance, new Random('')), new Uint8Array(pages.length)];
            counter.count(instance.requests, missed);
            return [counter.evictions, missed.join('')];
          });
          assert.deepEqual(own, builtIn);
        }
      });
    }
  }
});
