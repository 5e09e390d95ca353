import assert from 'node:assert/strict';
import Fraction from 'fraction.js';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { compare, parseTrace, stateAt } from '../../../src/index';
import { startExpectation } from '../../../src/paging/start';
import vectors from '../../fixtures/vectors/paging.json';
import { findPolicy } from '../../support/policies';
import { assertClose } from '../paging/helpers';

const valueOf = (fraction) => new Fraction(fraction).valueOf();
const notation = (layers) => layers.map((layer) => layer.join(',')).join('|');

for (const { name, k, initial, requests, layers, equitable2Layers, policies } of vectors) {
  describe(`the reference vector "${name}"`, () => {
    const read = () => parseTrace(`@k ${k}\n@initial ${initial.join(' ')}\n${requests.join(' ')}`);

    it('has the same layers', () => {
      const trace = read();
      assert.deepEqual(
        requests.map((_, i) => notation(stateAt(trace, i + 1, { policies: ['lru'] }).layers)),
        layers,
      );
      const { setup } = resolveSetup(trace);
      const expectation = startExpectation(findPolicy('equitable2'), setup.instance);
      trace.requests.forEach((page, i) => {
        expectation.skip(page);
        assert.equal(
          notation(expectation.layers.toArrays().map((layer) => layer.map(setup.nameOf))),
          equitable2Layers[i],
        );
      });
    });

    for (const [id, { total, miss, cachedAtEnd }] of Object.entries(policies)) {
      it(`has the same values for ${id}`, () => {
        const trace = read();
        const [result] = compare(trace, { policies: [id], steps: true });
        assert.deepEqual([result.method, result.fraction], ['exact', total]);
        assertClose(result.misses, valueOf(total), 1e-12);

        const { instance } = resolveSetup(trace).setup;
        const expectation = findPolicy(id).createExpectation && startExpectation(findPolicy(id), instance);
        miss.forEach((expected, i) => {
          assertClose(result.steps[i], valueOf(expected), 1e-12);
          if (expectation) assertClose(expectation.request(instance.requests[i]), valueOf(expected), 1e-10);
        });

        const [last] = stateAt(trace, requests.length, { policies: [id] }).policies;
        assert.equal(last.missFraction ?? String(last.miss), miss.at(-1));
        assert.deepEqual(
          Object.fromEntries(
            last.cached.map(({ page, probability, fraction }) => [page, fraction ?? String(probability)]),
          ),
          cachedAtEnd,
        );
      });
    }
  });
}
