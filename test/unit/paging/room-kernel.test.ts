import assert from 'node:assert/strict';
import { fractionToNumber } from '../../../src/base/fractions';
import { Random } from '../../../src/base/seeded-random';
import { blockFraction } from '../../../src/paging/probability/equitable-fraction';
import { EquitableProbability } from '../../../src/paging/probability/equitable-probability';
import { ruleFor } from '../../../src/paging/probability/quadrature';
import { kernelChances } from '../../../src/paging/probability/room-kernel';
import { assertClose } from './helpers';

const SHAPES = {
  even: () => 3,
  mixed: (random) => 1 + random.below(2) * random.below(9),
  'mostly singletons': (random) => (random.below(20) ? 1 : 2),
  'heavy at the new end': (_, layer, layers) => (layer === 0 ? 4 * layers : 1 + (layer % 2)),
  'heavy at the old end': (_, layer, layers) => (layer === layers - 1 ? 4 * layers : 1 + (layer % 2)),
};

function stateOf(shape, layers) {
  const random = new Random('room', layers);
  const probability = new EquitableProbability(layers);
  for (let layer = 0; layer < layers; layer++)
    probability.blocks.addLayer(Math.max(layer ? 1 : 2, shape(random, layer, layers)));
  const { count, pageTotal } = probability.blocks;
  assert.ok(kernelChances(probability.blocks, 0, ruleFor(pageTotal).nodes, 0), 'the kernel takes this state');
  return { probability, someBlocks: [0, count >> 2, count >> 1, count - 1] };
}

describe("the kernel for EQUITABLE's probabilities", () => {
  for (const [name, shape] of Object.entries(SHAPES)) {
    it(`agrees with TypeScript and with exact fractions: ${name}`, () => {
      for (const layers of [24, 25, 61, 256, 1500]) {
        const { probability, someBlocks } = stateOf(shape, layers);
        const inTypeScript = probability.ofEveryBlock();
        for (const block of someBlocks) {
          const chance = probability.ofBlock(block);
          assertClose(chance, inTypeScript[block], 5e-11, `block ${block} of ${layers} layers:`);
          if (layers < 30) assertClose(chance, fractionToNumber(blockFraction(probability.blocks, block)), 5e-11);
        }
      }
    });
  }

  it('gives the same bits whatever it did before', () => {
    const { probability } = stateOf(SHAPES.mixed, 100);
    const before = probability.ofBlock(3);
    stateOf(SHAPES.even, 300).probability.ofBlock(7);
    assert.equal(probability.ofBlock(3), before);
  });
});
