import assert from 'node:assert/strict';
import { plainMemory } from '../../../src/base/memory';
import { fixedSizes } from '../../../src/objects/fixed-sizes';
import { objectRequests } from '../../../src/objects/object-requests';
import { skewedRequests, sum } from '../paging/helpers';

describe('reads of objects that keep their sizes', () => {
  const ids = new Map();
  const requests = Int32Array.from(
    skewedRequests(9000, 800),
    (page) => ids.get(page) ?? ids.set(page, ids.size).size - 1,
  );
  const sizes = Float64Array.from(requests, (page) => (page === 5 ? 2 ** 31 - 1 : 1 + ((page * 7919) % 1009)));
  /** A column of operations makes every row go the long way. */
  const bothWays = (size, rule) =>
    [undefined, new Uint8Array(size.length)].map((op) => {
      const { sizes, events, tally } = objectRequests({ requests, distinct: ids.size, size, op }, rule, plainMemory);
      return { sizes, events, tally };
    });

  it('are added up at once, to the figures that interpreting them gives', () => {
    assert.equal(fixedSizes(requests, ids.size, sizes)?.bytes, sum(sizes));
    const [quick, interpreted] = bothWays(sizes, 'miss');
    assert.deepEqual(quick, interpreted);
  });

  it('are interpreted if any one row has another size', () => {
    for (const row of [0, 4095, 4096, 8999].map((row) => requests.indexOf(0, row)).filter((row) => row >= 0)) {
      for (const odd of [0, NaN, sizes[row] + 1, sizes[row] + 0.5, sizes[row] + 2 ** 32]) {
        const changed = sizes.with(row, odd);
        assert.equal(fixedSizes(requests, ids.size, changed), undefined, `${odd} in row ${row}`);
        for (const [quick, interpreted] of ['miss', 'first'].map((rule) => bothWays(changed, rule)))
          assert.deepEqual(quick, interpreted);
      }
    }
  });
});
