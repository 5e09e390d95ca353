import assert from 'node:assert/strict';
import fc from 'fast-check';
import { capped, chance, figure, plural, significant } from '../../src/base/figures';

describe('figures', () => {
  it('are written as Intl writes them', () => {
    const values = fc.oneof(fc.double({ min: -1e12, max: 1e12, noNaN: true }), fc.integer());
    const property = fc.property(values, fc.integer({ min: 0, max: 3 }), (value, places) => {
      const options = { maximumFractionDigits: places, useGrouping: 'min2', signDisplay: 'negative' };
      // Intl rounds the shortest decimal of a double, and toFixed the double itself.
      fc.pre(!new RegExp(`\\.\\d{${places}}5$`).test(String(value)));
      assert.equal(figure(value, places), value.toLocaleString('en-US', options).replace('-', '−'));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('never show a likelihood as a certainty, nor a small chance as a larger one', () => {
    assert.deepEqual(
      [0, 1e-15, 0.0007, 0.001, 0.9993, 1].map((value) => chance(value)),
      ['0', '<0.001', '<0.001', '0.001', '>0.999', '1'],
    );
    assert.deepEqual(
      [chance(7e-7, undefined, 6), chance(2 / 3, '2/3'), chance(0.1234, '617/5000')],
      ['<0.000001', '2/3', '0.123'],
    );
    assert.equal(significant(1.23456e-5), '0.00001235');
  });

  it('count things in English', () => {
    assert.deepEqual(
      [plural(1, 'miss'), plural(2, 'miss'), plural(0, 'policy'), plural(12_000, 'key')],
      ['1 miss', '2 misses', '0 policies', '12,000 keys'],
    );
    assert.deepEqual(capped(['a', 'b', 'c'], 1), ['a', '… 2 more']);
  });
});
