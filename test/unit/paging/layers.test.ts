import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Layers } from '../../../src/paging/layers';
import { startLayers } from '../../../src/paging/start';
import { BitTree } from '../../../src/paging/structures/bit-tree';
import { findPolicy } from '../../support/policies';
import { isValid, lookaheadByScanning, nextLayers, workFunctions } from './brute-force';
import { assertCountsAsItsCache, forAll, instanceOf, instances, outcomesOf, skewedRequests } from './helpers';

describe('the layers', () => {
  it('describe the minima of a brute-force work function, and rise when it does', () => {
    forAll(
      instances({ maxK: 4, extraPages: 3, maxLength: 25 }),
      ({ cacheSize, pageCount, requests }) => {
        const initial = [...Array(cacheSize).keys()];
        const pages = Math.max(pageCount, cacheSize);
        const layers = startLayers(instanceOf(cacheSize, requests, initial));
        let paid = 0;
        workFunctions(pages, initial, [...requests]).forEach(({ configurations, values }, i) => {
          paid += Number(layers.request(requests[i]));
          assert.equal(paid, Math.min(...values));
          configurations.forEach((configuration, c) =>
            assert.equal(isValid(layers.toArrays(), configuration), values[c] === paid),
          );
        });
      },
      60,
    );
  });

  for (const [k, pageCount, forgiveAt] of [
    [1, 4, Infinity],
    [3, 30, Infinity],
    [3, 30, 9],
    [40, 400, Infinity],
    [40, 400, 120],
  ]) {
    it(`follow the update rule through many compactions (k = ${k}, support limit ${forgiveAt})`, () => {
      const layers = new Layers({ cacheSize: k, pageCount }, forgiveAt);
      let expected = [];
      for (const page of skewedRequests(3000, pageCount)) {
        layers.request(page);
        expected = nextLayers(expected, page, k, forgiveAt);
        assert.equal(JSON.stringify(layers.toArrays()), JSON.stringify(expected));
        assert.deepEqual(
          layers.sizes(),
          expected.map((layer) => layer.length),
        );
        assert.equal(layers.supportSize, expected.flat().length);
        const crowded = expected.findIndex((layer) => layer.length > 1);
        const revealed = expected.slice(0, crowded < 0 ? undefined : crowded).flat();
        assert.equal(layers.revealedCount, revealed.length);
        assert.deepEqual(
          expected.flat().filter((other) => layers.isRevealed(other)),
          revealed,
        );
      }
    });
  }
});

describe('opt', () => {
  it("evicts as Belady's rule does, and its forward pass misses on the same requests", () => {
    forAll(instances({ maxK: 8, maxLength: 150 }), (instance) => {
      const { outcomes } = lookaheadByScanning(instance, Infinity);
      assert.deepEqual(outcomesOf('opt', instance), outcomes);
      assertCountsAsItsCache(findPolicy('opt'), instance);
    });
  });
});

describe('BitTree', () => {
  it('finds the neighbours that a sorted list does, across four levels', () => {
    const value = fc.integer({ min: 1, max: 99_998 });
    forAll(fc.tuple(fc.uniqueArray(value), fc.array(value), fc.array(value)), ([kept, removed, probes]) => {
      const members = [0, 99_999, ...kept].sort((a, b) => a - b);
      const tree = new BitTree(100_000);
      for (const member of [...members, ...removed]) tree.add(member);
      for (const member of removed) if (!members.includes(member)) tree.delete(member);
      for (const probe of [...probes, ...kept]) {
        assert.equal(
          tree.floor(probe),
          members.findLast((member) => member <= probe),
        );
        assert.equal(
          tree.ceiling(probe),
          members.find((member) => member >= probe),
        );
      }
    });
  });
});
