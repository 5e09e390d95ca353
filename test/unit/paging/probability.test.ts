import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fractionToNumber } from '../../../src/base/fractions';
import { Random } from '../../../src/base/seeded-random';
import { layerFractions } from '../../../src/paging/probability/equitable-fraction';
import { EquitableProbability, layerProbabilities } from '../../../src/paging/probability/equitable-probability';
import { ruleFor } from '../../../src/paging/probability/quadrature';
import vectors from '../../fixtures/vectors/equitable.json';
import { equitableByEnumeration } from './brute-force';
import { assertClose, forAll, sum } from './helpers';

const sizesUpTo = (maxLayers, maxSize) =>
  fc
    .array(fc.oneof(fc.constant(1), fc.integer({ min: 1, max: maxSize })), { maxLength: maxLayers - 1, size: 'max' })
    .map((sizes) => [1, ...sizes]);

function oneAtATime(sizes, every = 1) {
  const probability = new EquitableProbability(sizes.length);
  const blocks = sizes.map((size) => probability.blocks.addLayer(size));
  return blocks.map((block, layer) => (layer % every !== 0 ? undefined : block < 0 ? 1 : probability.ofBlock(block)));
}

function assertMatchesFractions(sizes) {
  const exact = layerFractions(sizes).map(fractionToNumber);
  for (const computed of [layerProbabilities(sizes), oneAtATime(sizes)]) {
    exact.forEach((chance, layer) => assertClose(computed[layer], chance, 1e-10, `layer ${layer + 1} of ${sizes}:`));
  }
}

describe("EQUITABLE's probabilities", () => {
  it('match the reference fractions', () => {
    for (const { layerSizes, cachedByLayer } of vectors) {
      assert.deepEqual(
        layerFractions(layerSizes).map((fraction) => fraction.toFraction()),
        cachedByLayer,
      );
      assertMatchesFractions(layerSizes);
    }
  });

  it('match an enumeration of the configurations', () => {
    forAll(
      sizesUpTo(4, 3),
      (sizes) => {
        let next = 0;
        const layers = sizes.map((size) => Array.from({ length: size }, () => next++));
        const expected = equitableByEnumeration(layers);
        layerProbabilities(sizes).forEach((chance, layer) => assertClose(chance, expected.get(layers[layer][0])));
      },
      40,
    );
  });

  it('match exact fractions where the rule has too few nodes to be exact', () => {
    forAll(sizesUpTo(48, 9), assertMatchesFractions, 12);
  });

  it('match exact fractions when the support is far larger than k', () => {
    forAll(sizesUpTo(7, 300), assertMatchesFractions, 10);
  });

  it('share k − 1 slots equally over one huge layer', () => {
    for (const [k, size] of [
      [2, 200_000],
      [900, 5000],
    ]) {
      const sizes = [1, size, ...Array(k - 2).fill(1)];
      assertClose(layerProbabilities(sizes)[1], (k - 1) / (size + k - 2), 1e-10);
      assertClose(oneAtATime(sizes, sizes.length - 1).at(-1), (k - 1) / (size + k - 2), 1e-10);
    }
  });

  it('add up to k at k = 1024, and agree one at a time', () => {
    const random = new Random('sizes');
    const sizes = Array.from({ length: 1024 }, (_, layer) =>
      layer > 0 && random.unit() < 0.3 ? 2 + random.below(12) : 1,
    );
    const chances = layerProbabilities(sizes);
    assertClose(sum(chances.map((chance, layer) => chance * sizes[layer])), 1024, 1e-7);
    oneAtATime(sizes, 100).forEach((chance, layer) => layer % 100 === 0 && assertClose(chance, chances[layer], 1e-10));
  });
});

describe('the quadrature rule', () => {
  // Every integrand is a mixture of these, so this bounds the rule's error in every state.
  it('integrates every binomial distribution function to 1e-11', () => {
    for (const pages of [...Array.from({ length: 400 }, (_, index) => index + 2), 1000, 3072, 20_000]) {
      const { nodes, weights } = ruleFor(pages);
      const integrals = new Float64Array(pages);
      nodes.forEach((t, node) => {
        const mode = Math.min(pages - 1, Math.floor(pages * t));
        const mass = new Float64Array(pages);
        mass[mode] = 1;
        for (let n = mode + 1; n < pages; n++) mass[n] = (mass[n - 1] * (pages - n) * t) / (n * (1 - t));
        for (let n = mode; n > 0; n--) mass[n - 1] = (mass[n] * n * (1 - t)) / ((pages - n) * t);
        const total = sum(mass);
        for (let n = 0, below = 0; n < pages; n++) integrals[n] += (weights[node] * (below += mass[n])) / total;
      });
      const worst = integrals.reduce((most, integral, n) => Math.max(most, Math.abs(integral - (n + 1) / pages)), 0);
      assertClose(worst, 0, 1e-11, `${pages} pages:`);
    }
  });
});
