import assert from 'node:assert/strict';
import { StateIndex } from '../../../src/analysis/paging/state';
import { frames } from '../../../src/analysis/paging/views/frames';
import { heatMap } from '../../../src/analysis/paging/views/heat-map';
import { layerBands } from '../../../src/analysis/paging/views/layer-bands';
import { layersAt } from '../../../src/analysis/paging/views/layers-at';
import { runOdds } from '../../../src/analysis/paging/views/run-odds';
import { nextLayers } from '../paging/brute-force';
import { EVERY_POLICY, forAll, sum } from '../paging/helpers';
import {
  assertAllClose,
  bucketMeans,
  contextOf,
  numbersFrom,
  simulate,
  skewedTrace,
  spansWithin,
  TEXTBOOK,
} from './helpers';

describe('the frame table', () => {
  it('is the textbook’s for LRU', () => {
    const { columns } = frames(contextOf(TEXTBOOK), { from: 1, to: 20, policy: 'lru' });
    const rows = [0, 1, 2].map((frame) => columns.map(({ cells }) => cells[frame]?.page ?? '.').join(''));
    assert.deepEqual(rows, ['77722224440001111111', '.0000000033333300000', '..111333222222222777']);
    assert.deepEqual(
      columns.filter(({ startsPhase }) => startsPhase).map(({ request }) => request),
      [4, 8, 11, 14, 18],
    );
  });

  for (const { id } of EVERY_POLICY) {
    it(`shows the seeded run of ${id}, whatever order the windows are asked in`, () => {
      const k = ['knowledge', 'equitable2:6'].includes(id) ? 3 : 10;
      // A trace has predictions only if a chosen policy reads them.
      const context = contextOf(`@initial 2 x\n@seed 5\n${skewedTrace(k, 9000, 25)}`, ['blind-oracle']);
      const run = simulate(context, id);
      for (const from of [8980, 1, 8185, 400, 8185, 410]) {
        for (const column of frames(context, { from, to: from + 20, policy: id }).columns) {
          const { page, victim, miss, held } = run[column.request - 1];
          assert.deepEqual([column.page, column.victim, column.hit], [page, victim, !miss]);
          assert.deepEqual(new Set(column.cells.flatMap((cell) => cell?.page ?? [])), held);
          assert.equal(column.cells[column.frame].page, page);
          assert.equal(Boolean(column.reason), victim !== undefined);
        }
      }
    });
  }

  it('keeps to the frames that are touched in a large cache', () => {
    const context = contextOf(skewedTrace(500, 5000, 3000));
    const table = frames(context, { from: 4000, to: 4019, policy: 'clock' });
    const run = simulate(context, 'clock');
    assert.ok(table.someFramesOnly && table.frames.length <= 20);
    for (const { request, frame, page, cells } of table.columns) {
      assert.equal(cells[table.frames.indexOf(frame)].page, page);
      assert.ok(cells.every((cell) => run[request - 1].held.has(cell.page)));
    }
  });

  it('shows as marked exactly the pages of the current phase', () => {
    const { columns, seed } = frames(contextOf(TEXTBOOK, ['mark']), { from: 1, to: 20, policy: 'mark' });
    const marked = columns.map(({ cells }) =>
      cells
        .filter((cell) => cell?.bit)
        .map(({ page }) => page)
        .sort()
        .join(''),
    );
    assert.equal(marked.slice(0, 10).join(' '), '7 07 017 2 02 023 023 4 24 234');
    assert.equal(seed, '1');
    assertAllClose([sum(columns.map(({ missProbability }) => missProbability))], [38 / 3]);
  });
});

describe('the heat map', () => {
  const trace = `@initial 1 x\n${skewedTrace(4, 1200, 9)}`;
  const assertRows = (context, policy, chance) => {
    const check = (span) => {
      const map = heatMap(context, { ...span, policy });
      for (const { page, values } of map.rows)
        assertAllClose(
          values,
          bucketMeans(map, (request) => chance(page, request)),
          page,
        );
    };
    forAll(spansWithin(1200), check, 12);
  };

  it('averages the exact probabilities', () => {
    const context = contextOf(trace, ['equitable2']);
    const index = new StateIndex(context.setup, ['equitable2']);
    const states = numbersFrom(1, 1200).map((request) => index.at(request).policies[0].cached);
    assertRows(
      context,
      'equitable2',
      (page, request) => states[request - 1].find((entry) => entry.page === page)?.probability ?? 0,
    );
  });

  it('follows a deterministic cache', () => {
    const context = contextOf(trace, ['arc']);
    const run = simulate(context, 'arc');
    assertRows(context, 'arc', (page, request) => Number(run[request - 1].held.has(page)));
  });

  it('averages the seeded runs when sampled, and says so', () => {
    const context = contextOf(trace, ['mark'], { method: 'sample', runs: 6 });
    const runs = numbersFrom(0, 5).map((run) => simulate(context, 'mark', run));
    assertRows(context, 'mark', (page, request) => runs.filter((run) => run[request - 1].held.has(page)).length / 6);
    const map = heatMap(context, { from: 1, to: 30, policy: 'mark' });
    assert.ok(map.runs === 6 && map.rows.every(({ interval }) => interval));
  });

  it('chooses the most missed of many pages', () => {
    const singles = numbersFrom(1, 100).join(' ');
    const map = heatMap(contextOf(`@k 2\n${singles} (x y z)*5 ${singles}`, ['lru']), {
      from: 1,
      to: 215,
      policy: 'lru',
    });
    assert.equal(map.pageCount, 103);
    assert.deepEqual(
      map.rows.slice(-3).map(({ page }) => page),
      ['x', 'y', 'z'],
    );
    assert.equal(map.rows[map.requestedRows[101]].page, 'y');
  });
});

describe('the layers', () => {
  const layersByRule = (context) => {
    const { k, instance, nameOf } = context.setup;
    let layers = Array.from(instance.initial, (page) => [page]);
    return Array.from(instance.requests, (page) => (layers = nextLayers(layers, page, k))).map((state) =>
      state.map((layer) => layer.map(nameOf)),
    );
  };
  const revealedIn = (layers) => [...layers, []].findIndex((layer) => layer.length !== 1);
  const full = (k) => `@initial ${numbersFrom(1, k).join(' ')}\n`;

  it('are drawn with the sizes that the update rule gives', () => {
    const context = contextOf(full(9) + skewedTrace(9, 1500, 30));
    const states = layersByRule(context);
    const check = (span) => {
      const data = layerBands(context, span);
      assertAllClose(
        data.revealed,
        bucketMeans(data, (request) => revealedIn(states[request - 1])),
      );
      for (const { to, top } of data.bands) {
        const height = (layers) => Math.max(revealedIn(layers), layers.slice(0, to).flat().length);
        assertAllClose(
          top,
          bucketMeans(data, (request) => height(states[request - 1])),
        );
      }
    };
    forAll(spansWithin(1500), check, 25);
  });

  it('list each page with its probability', () => {
    const { groups, optPays, outside } = layersAt(contextOf(TEXTBOOK), { policy: 'equitable', request: 4 });
    const shown = groups.map(({ pages }) =>
      pages
        .map(({ page, fraction }) => `${page}:${fraction}`)
        .sort()
        .join(' '),
    );
    // Three pages are equally good candidates for the two places beside the request.
    assert.deepEqual(
      [shown.flatMap((layer) => layer.split(' ')).sort(), optPays, outside.count],
      [['0:2/3', '1:2/3', '2:1', '7:2/3'], true, 0],
    );
  });

  it('account for every layer of a large cache, and for the pages that a policy holds outside them', () => {
    const context = contextOf(full(40) + skewedTrace(40, 600, 90));
    const [states, run] = [layersByRule(context), simulate(context, 'fifo')];
    for (let request = 1; request <= 600; request += 13) {
      const { groups, leftOut, outside } = layersAt(context, { policy: 'fifo', request });
      const [layers, { held }] = [states[request - 1], run[request - 1]];
      assert.equal(sum(groups.map(({ from, to }) => to - from + 1)) + (leftOut?.layers ?? 0), 40);
      assert.equal(outside.count, [...held].filter((page) => !layers.flat().includes(page)).length);
      for (const { from, to, count, pages, revealed } of groups) {
        const members = layers.slice(from - 1, to).flat();
        assert.deepEqual([count, revealed], [members.length, to <= revealedIn(layers)]);
        assert.ok(
          pages.every(({ page, probability }) => members.includes(page) && probability === Number(held.has(page))),
        );
      }
    }
  });
});

describe('a run beside the probabilities', () => {
  it('holds what the seeded run holds, with probabilities that add up to the cache size', () => {
    const context = contextOf(`@seed 9\n${TEXTBOOK}`, ['equitable2']);
    const run = simulate(context, 'equitable2');
    for (const request of numbersFrom(1, 20)) {
      const { pages, miss } = runOdds(context, { policy: 'equitable2', request });
      assert.deepEqual(new Set(pages.filter(({ inRun }) => inRun).map(({ page }) => page)), run[request - 1].held);
      assertAllClose(
        [sum(pages.map(({ probability }) => probability)), miss],
        [Math.min(request, 3), context.outcomes.get('equitable2').steps[request - 1]],
      );
    }
  });
});
