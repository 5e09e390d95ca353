import assert from 'node:assert/strict';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { checkTable, deriveRow } from '../../../src/knowledge/checker';
import { K2, K3 } from '../../../src/paging/knowledge/k2-and-k3';
import { minimumTransport } from '../../../src/knowledge/transport';
import { forAll } from './helpers';

function faultsAfter(change) {
  const table = structuredClone(K3);
  change(table.states);
  return checkTable(table).join('\n');
}

describe('the knowledge-state checker', () => {
  it('accepts K2 and K3', () => {
    assert.deepEqual([checkTable(K2), checkTable(K3)], [[], []]);
  });

  it('derives a row from the states alone', () => {
    const { cost, adjustment, potentialChange } = deriveRow(K3, 'D', '*');
    assert.deepEqual(
      [cost, adjustment, potentialChange].map((value) => value.toFraction()),
      ['1', '-1/5', '-3/2'],
    );
  });

  it('rejects a table with one wrong entry', () => {
    assert.match(
      faultsAfter(({ F }) => (F.rows.b.cost = '1/3')),
      /F on b: the cost is 1\/4, not 1\/3/,
    );
    assert.match(
      faultsAfter(({ F }) => (F.rows['*'].adjustment = '1/5')),
      /F on \*: the adjustment is 1\/6/,
    );
    assert.match(
      faultsAfter(({ B }) => (B.potential = '6/7')),
      /A on \*: cost \+ ΔΦ is 13\/7, above 11\/6·adjust = 11\/6/,
    );
    assert.match(
      faultsAfter(({ E }) => (E.distribution.abc = '1/3')),
      /E: the probabilities add up to 5\/6/,
    );
    assert.match(
      faultsAfter(({ C }) => (C.estimator = 'a|bc|d')),
      /the adjustment is/,
    );
    assert.match(
      faultsAfter(({ C }) => (C.rows.c.subsequents = ['Adab'])),
      /C on c: a subsequent may not hold the request/,
    );
    assert.match(
      faultsAfter(({ E }) => (E.alike = ['cde'])),
      /E on d: the cost is 3\/4/,
    );
    assert.match(
      faultsAfter(({ E }) => delete E.rows.d),
      /E on d: a subsequent may not hold/,
    );
  });
});

describe('minimum transport', () => {
  const distance = (from, to) => [...to].filter((page) => !from.includes(page)).length;
  const permutations = (items) =>
    items.length === 0
      ? [[]]
      : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

  it('costs what the best assignment of equal weights does', () => {
    const caches = fc.array(
      fc.subarray([...'abcdef'], { minLength: 3, maxLength: 3 }).map((pages) => pages.join('')),
      { minLength: 5, maxLength: 5 },
    );
    forAll(fc.tuple(caches, caches), ([from, to]) => {
      const weighted = (list) =>
        [...new Set(list)].map((cache) => ({
          configuration: cache,
          weight: new Fraction(list.filter((other) => other === cache).length, 5),
        }));
      const best = Math.min(
        ...permutations(to).map((order) => order.reduce((total, cache, i) => total + distance(from[i], cache), 0)),
      );
      assert.ok(minimumTransport(weighted(from), weighted(to), distance).cost.equals(best, 5));
    });
  });
});
