import assert from 'node:assert/strict';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { parseTrace } from '../../../src';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { offsetAt, typedOffset } from '../../../src/analysis/paging/theory/offset-views';
import { inspectOffsetFunction } from '../../../src/theory/offset/inspect';
import { formatLayers, parseOffsetFunction } from '../../../src/theory/offset/notation';
import vectors from '../../fixtures/vectors/equitable.json';
import { isValid, nextLayers, subsets, workFunctions } from '../paging/brute-force';
import { assertClose, forAll } from '../paging/helpers';

function layersOf(sizes) {
  let page = 0;
  return sizes.map((size) => Array.from({ length: size }, () => String(page++)));
}

const smallLayers = fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 3 }).map((sizes) => layersOf([1, ...sizes]));
const inspectAll = (layers) => inspectOffsetFunction(layers, { limit: 10_000 });

describe('the offset-function inspector', () => {
  it('reproduces the reference vectors', () => {
    for (const { layerSizes, cachedByLayer, lazyPotential, savingsPotential, configurations } of vectors) {
      const report = inspectOffsetFunction(layersOf(layerSizes));
      assert.deepEqual(
        [report.layers.map(({ equitable }) => equitable.fraction), report.lazyPotential.fraction],
        [cachedByLayer, lazyPotential],
      );
      assert.equal(report.savingsPotential.fraction, savingsPotential);
      const listed = report.configurations.listed.map(({ pages, equitable }) => [pages.join(), equitable.fraction]);
      if (configurations) assert.deepEqual(Object.fromEntries(listed), configurations);
    }
  });

  it('lists exactly the valid configurations, whose probabilities add up to those of the pages', () => {
    forAll(
      smallLayers,
      (layers) => {
        const report = inspectAll(layers);
        const { listed, count } = report.configurations;
        const valid = subsets(layers.flat(), layers.length).filter((pages) => isValid(layers, pages));
        assert.deepEqual([listed.map(({ pages }) => pages), count], [valid, String(valid.length)]);
        for (const layer of report.layers) {
          const holding = listed.filter(({ pages }) => pages.includes(layer.pages[0]));
          for (const name of ['equitable', 'tournament']) {
            const sum = holding.reduce((total, row) => total.add(row[name].fraction), new Fraction(0));
            assert.equal(sum.toFraction(), layer[name].fraction);
          }
        }
      },
      40,
    );
  });

  it('gives each configuration its share of all the outcomes of the tournament', () => {
    forAll(
      smallLayers,
      (layers) => {
        const outcomes = layers.reduceRight(
          (rounds, layer, index) =>
            rounds.flatMap((survivors) => subsets([...layer, ...survivors], layers.length - index)),
          [[]],
        );
        for (const { pages, tournament } of inspectAll(layers).configurations.listed)
          assertClose(tournament.value, outcomes.filter((won) => won.join() === pages.join()).length / outcomes.length);
      },
      40,
    );
  });

  it('finds every lazy strategy, all at the cost Φ, and the extremes for the tournament', () => {
    const strategiesFrom = (layers) => {
      const firstWide = layers.findIndex((layer) => layer.length > 1);
      if (firstWide < 0) return [[]];
      const restAfter = (page) => strategiesFrom(nextLayers(layers, page, layers.length));
      return layers
        .slice(firstWide)
        .flatMap((layer) => layer.flatMap((page) => restAfter(page).map((rest) => [page, ...rest])));
    };
    const notCones = smallLayers.filter((layers) => layers.flat().length > layers.length);
    forAll(
      notCones,
      (layers) => {
        const { strategies, lazyPotential } = inspectAll(layers);
        const expected = strategiesFrom(layers);
        assert.deepEqual(
          strategies.listed.map(({ requests }) => requests),
          expected,
        );
        assert.equal(strategies.count, String(expected.length));
        for (const { equitable } of strategies.listed) assert.equal(equitable.fraction, lazyPotential.fraction);
        const costs = strategies.listed.map(({ tournament }) => tournament.value);
        assertClose(strategies.cheapest.tournament.value, Math.min(...costs));
        assertClose(strategies.dearest.tournament.value, Math.max(...costs));
      },
      30,
    );
  });

  it("shows where the tournament's costs differ", () => {
    // By hand: b misses with 1/3 and then c with 2/3; d misses with 2/3 and then b with 1/2.
    const { cheapest, dearest } = inspectAll(parseOffsetFunction('a|b,c|d,e').layers).strategies;
    assert.deepEqual([cheapest.tournament.fraction, dearest.tournament.fraction], ['1', '7/6']);
  });

  it('gives the work function of every configuration after every request', () => {
    forAll(
      fc.array(fc.nat(5), { minLength: 1, maxLength: 7 }),
      (requests) => {
        const { setup } = resolveSetup(parseTrace(`@initial 0 1 2\n${requests.join(' ')}`));
        const kept = new Map();
        const memo = (key, create) => kept.get(key) ?? kept.set(key, create()).get(key);
        const context = { setup, outcomes: new Map(), progress() {}, memo };
        const steps = [...workFunctions(6, [0, 1, 2], requests).entries()];
        for (const [index, { configurations, values }] of steps.reverse()) {
          const found = configurations.map((pages) => {
            const view = offsetAt(context, { request: index + 1, configuration: pages.join() });
            return view.optMisses + view.configuration.offset;
          });
          assert.deepEqual(found, values);
        }
      },
      12,
    );
  });

  it('caps and counts long lists, and leaves out what would take too long', () => {
    // These are the ballot sequences, so the Catalan number C_30 counts them.
    const report = inspectOffsetFunction(layersOf([1, ...Array(29).fill(2)]), { limit: 5 });
    assert.equal(report.configurations.count, '3814986502092304');
    assert.deepEqual([report.configurations.listed.length, report.strategies.listed.length], [5, 5]);
    assert.deepEqual([report.configurations.listed[0].equitable, report.strategies.dearest], [undefined, undefined]);
    for (const { equitable } of report.strategies.listed) assertClose(equitable.value, report.lazyPotential.value);
    assert.throws(() => inspectOffsetFunction(layersOf([1, ...Array(1900).fill(30)])), /too large to inspect/);
  });

  it('keeps the report when only the configuration is at fault', () => {
    const view = typedOffset({ text: 'a|b,c', configuration: 'a b c' });
    assert.deepEqual(
      [view.lazyPotential.fraction, view.configurationProblem],
      ['1/2', 'A configuration has k = 2 pages, not 3'],
    );
  });
});

describe('offset-function notation', () => {
  it('reads layers and bars as people write them', () => {
    const spellings = [
      'a|b,c|d',
      ' ( a | b, c | d ) ',
      'ω = (a|{b,c}|d)',
      'a|b c|d',
      'a|bcd||',
      'a|bc|d|',
      'a | b c d | |',
    ];
    for (const text of spellings)
      assert.deepEqual(parseOffsetFunction(text), { layers: [['a'], ['b', 'c'], ['d']], warnings: [] }, text);
    assert.deepEqual(parseOffsetFunction('x1x2||x3x4|').layers, [['x1'], ['x2'], ['x3', 'x4']]);
    assert.deepEqual(parseOffsetFunction('home|cart,007').layers, [['home'], ['cart', '7']]);
    assert.deepEqual(parseOffsetFunction('a|bc|d').warnings, ['bc is read as one page; write b,c for several']);
  });

  it('reads back what it writes, whatever the names', () => {
    const names = fc.uniqueArray(fc.string({ minLength: 1 }), { minLength: 3, maxLength: 3 });
    forAll(names, ([a, b, c]) =>
      assert.deepEqual(parseOffsetFunction(formatLayers([[a], [b, c]])).layers, [[a], [b, c]]),
    );
  });

  it('names what is wrong', () => {
    const faults = {
      '': /Write an offset function/,
      'a||b': /Layer 2 is empty/,
      'a|b,a': /"a" is listed twice/,
      'a,b|c': /must be one page/,
      'a||bc|': /Bar 2 needs at least 2 pages/,
      'a|"b': /quote is not closed/,
    };
    for (const [text, message] of Object.entries(faults))
      assert.throws(() => parseOffsetFunction(text), { name: 'InputError', message });
  });
});
