import type { Span } from '../../../src/analysis/buckets';
import type { Estimates } from '../../../src/analysis/intervals';
import type { Loss, Losses } from '../../../src/analysis/paging/views/losses';
import type { MissSeries } from '../../../src/analysis/paging/views/miss-series';
import { figure, plural, signed } from '../../../src/base/figures';
import { paintBars } from '../../../src/plots/bars';
import { averagingNote, bucketAt, estimateText, samplingNote } from '../../../src/plots/bucket-lines';
import { endOf, requestsText, spanText, UPPER_BOUND_NOTE } from '../../../src/plots/captions';
import { OPT_STYLE, policyStyle } from '../../../src/plots/line-styles';
import type { Panel } from '../../panel';
import { TimelineFigure } from '../../plot/timeline-figure';
import { Remote } from '../../remote';
import { h, link, pageName, withAttributes } from '../../ui/dom';
import { table, type Column } from '../../ui/html-table';
import { PolicyPicker } from '../../ui/policy-picker';
import { Section } from '../../ui/section';
import type { View } from '../../view';

/** The stretches and pages on which a policy misses most beyond OPT. */
export const losses: View = {
  id: 'losses',
  title: 'Where it loses',
  timeline: 'zoom',
  create(panel) {
    const picker = new PolicyPicker(panel);
    const plot = new TimelineFigure(panel, 'Misses beyond OPT', picker.element);
    const [stretches, pages] = [new Section('Worst stretches'), new Section('Worst pages')];
    const columns = h('div', { class: 'side-by-side' }, stretches.element, pages.element);
    const alone = h('p', { class: 'muted', hidden: true }, 'Choose a policy other than OPT to see where it loses.');
    const series = new Remote(panel, 'missSeries', {
      sections: [plot],
      show: (answer) => drawExcess(plot, answer),
    });
    const worst = new Remote(panel, 'losses', {
      sections: [stretches, pages],
      show(answer) {
        showStretches(stretches, answer, panel);
        showPages(pages, answer, panel);
      },
    });
    return {
      elements: [alone, plot.element, columns],
      update() {
        const policy = picker.update(panel.policies.filter((id) => id !== 'opt'));
        plot.element.hidden = columns.hidden = policy === 'opt';
        alone.hidden = policy !== 'opt';
        if (policy !== 'opt' && panel.areSettled('opt', policy)) {
          series.want({ ...panel.range, policies: ['opt', policy] });
          worst.want({ ...panel.range, policy });
        } else [series, worst].forEach((remote) => remote.wait());
        plot.update();
      },
      exports: () => plot.exports(),
    };
  },
};

function drawExcess(target: TimelineFigure, series: MissSeries): void {
  const [opt, lane] = series.policies;
  const beyond = (rates: number[]) => rates.map((rate, index) => rate - opt.rate.values[index]);
  const { values, interval } = lane.rate;
  const excess: Estimates = {
    values: beyond(values),
    interval: interval && { low: beyond(interval.low), high: beyond(interval.high) },
  };
  const [min, max] = [
    Math.min(0, ...(excess.interval?.low ?? excess.values)),
    Math.max(0, ...(excess.interval?.high ?? excess.values)),
  ];
  const [misses, optimal] = [lane, opt].map(({ total }) => total.values[values.length]);
  const decimals = misses < 1000 ? 2 : 0;
  target.caption(
    `In this range ${lane.policy} has ${lane.runs ? 'about ' : ''}${figure(misses, decimals)} misses to OPT’s ${figure(optimal)}.`,
    opt.isUpperBound && UPPER_BOUND_NOTE,
    min < 0 && 'Below zero, OPT pays for a request that the policy does not.',
    averagingNote(series, 'bar'),
    samplingNote([lane], 'whiskers show'),
  );
  target.draw({
    height: 190,
    y: { min: min * 1.05, max: max * 1.05 || 1, label: 'per request' },
    paint(painter) {
      paintBars(painter, series, { ...excess, base: 0, color: policyStyle(lane.policy).color });
      painter.line(
        series.edges.map((edge) => [edge + 0.5, 0]),
        { ...OPT_STYLE, width: 1 },
      );
    },
    tooltip(x) {
      const bucket = bucketAt(series, x);
      const value = (index: number) => estimateText(excess, index, (rate) => signed(rate, 3));
      return bucket && { title: requestsText(bucket), rows: [{ label: 'beyond OPT', value: value(bucket.index) }] };
    },
  });
}

const decimalsOf = ({ misses }: Loss) => (misses < 100 ? 2 : 0);

const lossColumns = (isAgainstUpperBound?: boolean): Column<Loss>[] => [
  { title: 'Misses', cell: (loss) => figure(loss.misses, decimalsOf(loss)) },
  { title: isAgainstUpperBound ? 'OPT’s upper bound' : 'OPT', cell: (loss) => figure(loss.optMisses) },
  { title: 'Beyond', cell: (loss) => h('b', {}, signed(loss.misses - loss.optMisses, decimalsOf(loss))) },
];

function showStretches(section: Section, { stretches, runs, isAgainstUpperBound }: Losses, panel: Panel): void {
  const open = (span: Span) => {
    // A short stretch is already easy to see, and zooming would only take its surroundings away.
    if (span.to - span.from >= 10) panel.zoom({ from: span.from, to: span.to });
    panel.select(span.from);
  };
  const first: Column<Span> = {
    title: 'Requests',
    align: 'left',
    cell: (span) => link(spanText(span), 'Show this stretch, here and in the editor', () => open(span)),
  };
  section.show(
    stretches.length > 0 && table<Span & Loss>(section.title, [first, ...lossColumns(isAgainstUpperBound)], stretches),
  );
  section.caption(
    stretches.length === 0 ? 'No stretch of this range costs more than it costs OPT.' : sampledNote(runs),
  );
}

function showPages(section: Section, { pages, runs, isAgainstUpperBound }: Losses, panel: Panel): void {
  type Row = Losses['pages'][number];
  const goTo = ({ page, worstRequest }: Row) =>
    link(
      withAttributes(pageName(endOf(page, 15)), { title: page }),
      `Go to request ${figure(worstRequest)}, where it loses this page`,
      () => panel.select(worstRequest),
    );
  section.show(
    pages.length > 0 &&
      table<Row>(
        section.title,
        [{ title: 'Page', align: 'left', cell: goTo }, ...lossColumns(isAgainstUpperBound)],
        pages,
      ),
  );
  section.caption(pages.length === 0 ? 'No page of this range is missed more often than by OPT.' : sampledNote(runs));
}

function sampledNote(runs: number | undefined): string | undefined {
  return runs === undefined ? undefined : `Sampled: means of ${plural(runs, 'run')}.`;
}
