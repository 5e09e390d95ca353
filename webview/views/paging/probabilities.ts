import type { HeatMap } from '../../../src/analysis/paging/views/heat-map';
import type { RunOdds } from '../../../src/analysis/paging/views/run-odds';
import { chance, figure, plural } from '../../../src/base/figures';
import {
  averagingNote,
  bucketAt,
  estimateText,
  extentOf,
  meanNote,
  samplingNote,
} from '../../../src/plots/bucket-lines';
import { requestsText, shortProbability } from '../../../src/plots/captions';
import type { Box, Painter } from '../../../src/plots/painter';
import type { LegendItem, Tooltip } from '../../../src/plots/spec';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import { clamp } from '../../spans';
import { LARGEST_QUICK_K, PolicyPicker, RANDOMIZED_FIRST } from '../../ui/policy-picker';
import { Section } from '../../ui/section';
import type { View } from '../../view';
import { oddsNotes, pageChips } from './page-chips';

const AXIS_HEIGHT = 30;

/** A heat map of P(cached), pages by requests. */
export const probabilities: View = {
  id: 'probabilities',
  title: 'Probabilities',
  timeline: 'zoom',
  create(panel) {
    const picker = new PolicyPicker(panel, RANDOMIZED_FIRST);
    const plot = new TimelineFigure(panel, 'Probability of being cached', picker.element);
    const map = new Remote(panel, 'heatMap', {
      sections: [plot],
      show: (answer, { policy }) => draw(plot, answer, policy),
    });
    const detail = new Section('After the selected request');
    const odds = new Remote(panel, 'runOdds', {
      sections: [detail],
      show: (answer, { request }) => showOdds(detail, answer, request),
    });
    return {
      elements: [plot.element, detail.element],
      update() {
        const policy = picker.update();
        // Whether the map can be exact is known once the policy has finished.
        if (panel.finished.includes(policy)) map.want({ ...panel.range, policy });
        else map.wait();
        detail.element.hidden = panel.summary.k > LARGEST_QUICK_K;
        if (detail.element.hidden) odds.drop();
        else odds.want({ request: panel.selected, policy });
        plot.update();
      },
      exports: () => plot.exports(),
    };
  },
};

function draw(target: TimelineFigure, map: HeatMap, policy: string): void {
  const { rows, pageCount } = map;
  const legend: LegendItem[] = [{ label: 'never to always cached', swatch: { shape: 'ramp', color: '--heat' } }];
  if (map.requestedRows) legend.push({ label: 'requested', swatch: { shape: 'frame', color: '--requested' } });
  target.caption(
    `The probability that ${policy} holds each page after each request.`,
    rows.length < pageCount &&
      `Of ${plural(pageCount, 'page')}, ${figure(rows.length)} are shown: those that it misses most in this range, then the latest.`,
    averagingNote(map, 'column'),
    {
      panel: samplingNote([{ policy, runs: map.runs }], 'point at a cell for'),
      paper: meanNote({ policy, runs: map.runs }),
    },
  );
  target.draw({
    height: rows.length * clamp(Math.floor(400 / rows.length), 14, 38) + AXIS_HEIGHT,
    y: {
      paperLabel: 'page',
      min: -rows.length,
      max: 0,
      ticks: rows.map(({ page }, row) => ({ at: -row - 0.5, label: page })),
    },
    legend,
    paint: (painter) => paintCells(painter, map),
    tooltip: (x, y) => tooltipAt(map, x, Math.floor(-y)),
  });
}

function showOdds(section: Section, odds: RunOdds, request: number): void {
  section.title = `After request ${figure(request)}`;
  section.show(pageChips({ pages: odds.pages, count: odds.pages.length }));
  section.caption(...oddsNotes(odds));
}

function paintCells(painter: Painter, map: HeatMap): void {
  const cellWidth = painter.unitWidth * map.width;
  const seam = 1 / (painter.y(0) - painter.y(1));
  const cell = (row: number, column: number): Box => ({ x: extentOf(map, column), y: [-row - 1 + seam, -row] });
  map.rows.forEach(({ values }, row) => {
    values.forEach((value, column) => {
      const box = cell(row, column);
      painter.box(
        box,
        value > 0 ? { color: '--heat', opacity: 0.08 + 0.92 * value } : { color: '--ink', opacity: 0.04 },
        cellWidth >= 8 ? 0.5 : 0,
      );
      if (cellWidth < 22 || value <= 0) return;
      const color = value > 0.62 ? '--on-heat' : '--ink';
      painter.text(shortProbability(value), [(box.x[0] + box.x[1]) / 2, -row - 0.5], { color });
    });
  });
  map.requestedRows?.forEach((row, column) => {
    if (row >= 0) painter.frame(cell(row, column), '--requested');
  });
}

function tooltipAt(map: HeatMap, x: number, row: number): Tooltip | undefined {
  const bucket = bucketAt(map, x);
  if (!bucket || row < 0 || row >= map.rows.length) return undefined;
  const value = estimateText(map.rows[row], bucket.index, chance);
  return { title: requestsText(bucket), rows: [{ label: `page ${map.rows[row].page}`, value }] };
}
