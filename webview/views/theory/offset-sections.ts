import type { OffsetView } from '../../../src/analysis/paging/theory/offset-views';
import { figure, plural } from '../../../src/base/figures';
import { policyStyle } from '../../../src/plots/line-styles';
import type { Quantity } from '../../../src/theory/arithmetic';
import { countText } from '../../../src/theory/offset/count';
import type { LazyStrategy } from '../../../src/theory/offset/strategies';
import { quotePage } from '../../../src/trace/write';
import type { Status } from '../../remote';
import { h, styled } from '../../ui/dom';
import { Remark, table, type Column } from '../../ui/html-table';
import { keyFigures } from '../../ui/key-figures';
import { Section } from '../../ui/section';
import type { Control } from '../../ui/toolkit';
import type { Export } from '../../view';
import { checkedField, decimalNote, jsonExport, pageRow, quantityText } from '../view-parts';

const LONGEST_TITLE = 60;
const MOST_LAYERS_SHOWN = 40;

/** Everything that is known of one offset function. */
export class OffsetSections implements Status {
  readonly field: Control<string>;
  private readonly summary = new Section('Offset function');
  private readonly layers = new Section('Probability that a page is cached');
  private readonly configurations = new Section('Valid configurations');
  private readonly strategies = new Section('Lazy strategies');
  private readonly details = [this.layers, this.configurations, this.strategies];
  readonly elements = [this.summary, ...this.details].map(({ element }) => element);
  private shown: OffsetView | undefined;

  constructor(onConfiguration: (text: string) => void) {
    this.field = checkedField('Evaluate a cache of k pages', 22, onConfiguration);
  }

  working(done?: number): void {
    this.shown = undefined;
    for (const section of [this.summary, ...this.details]) section.working(done);
  }

  ready(): void {
    for (const section of [this.summary, ...this.details]) section.ready();
    for (const { element } of this.details) element.hidden = false;
  }

  fail(message: string, retry?: () => void): void {
    this.summary.title = 'Offset function';
    this.summary.fail(message, retry);
    for (const { element } of this.details) element.hidden = true;
  }

  exports(): Export[] {
    return jsonExport('Offset function', 'offset.json', this.shown);
  }

  show(view: OffsetView, titlePrefix = ''): void {
    this.shown = view;
    const short = view.notation.length <= LONGEST_TITLE;
    this.summary.title =
      titlePrefix +
      (short
        ? `ω = (${view.layers.map(({ pages }) => pages.map(quotePage).join(', ')).join(' | ')})`
        : plural(view.k, 'layer'));
    showSummary(this.summary, view);
    showLayers(this.layers, view);
    showConfigurations(this.configurations, view);
    showStrategies(this.strategies, view);
  }
}

function showSummary(section: Section, view: OffsetView): void {
  const { support, revealed, lazyPotential: lazy, savingsPotential: savings, configuration, optMisses } = view;
  const problems = [...view.warnings, ...(view.configurationProblem ? [view.configurationProblem] : [])];
  section.show(
    keyFigures(
      { name: 'Lazy potential Φ', value: quantityText(lazy), note: lazy ? decimalNote(lazy) : 'too large' },
      { name: 'Savings Ψ', value: quantityText(savings), note: decimalNote(savings) },
      { name: 'Support', value: figure(support), note: `pages, ${figure(revealed)} revealed` },
      configuration !== undefined && {
        name: 'Offset at the cache',
        value: figure(configuration.offset),
        note: configuration.offset === 0 ? 'valid' : 'not valid',
      },
      optMisses !== undefined &&
        (configuration
          ? { name: 'Work function at the cache', value: figure(optMisses + configuration.offset) }
          : { name: 'OPT’s misses so far', value: figure(optMisses) }),
    ),
    ...problems.map((problem) => h('p', { class: 'problem', role: 'alert' }, `${problem}.`)),
  );
  section.caption(
    configuration && 'A cache’s offset is how much more than OPT it costs to serve the requests and end in that cache.',
  );
}

function showLayers(section: Section, { layers, revealed }: OffsetView): void {
  const named = layers.map((layer, index) => ({ ...layer, name: `L${index + 1}` }));
  const rows =
    revealed > 1
      ? [
          { ...named[0], name: `L1–${revealed}`, pages: named.slice(0, revealed).flatMap(({ pages }) => pages) },
          ...named.slice(revealed),
        ]
      : named;
  const more = rows.length - MOST_LAYERS_SHOWN;
  section.show(
    table<(typeof rows)[number]>(
      section.title,
      [
        { title: 'Layer', align: 'left', cell: ({ name }) => name },
        { title: 'Pages', align: 'left', cell: ({ pages }) => pageRow(pages) },
        ...distributionColumns(1),
      ],
      [...rows.slice(0, MOST_LAYERS_SHOWN), ...(more > 0 ? [new Remark('…', plural(more, 'more layer'))] : [])],
    ),
  );
  section.caption(
    'The tournament is PARTITION as Chrobak and Noga word it. No demand-paging cache can follow it, so the partition policy keeps finer groups.',
  );
}

function showConfigurations(section: Section, { configurations: { count, listed } }: OffsetView): void {
  const most = Math.max(
    ...listed.flatMap(({ equitable, tournament }) => [equitable?.value ?? 0, tournament?.value ?? 0]),
  );
  section.title = `Valid configurations: ${countText(count)}`;
  section.show(
    table<(typeof listed)[number]>(
      'Valid configurations',
      [
        { title: 'Cache', align: 'left', cell: ({ pages }) => pageRow(pages) },
        ...(most > 0 ? distributionColumns(most) : []),
      ],
      listed,
    ),
  );
  section.caption(
    'The caches that an optimal algorithm may hold.',
    listingNote(count, listed.length),
    listed.some(({ equitable }) => !equitable) && 'Probabilities that are out of reach at this size are left out.',
  );
}

function showStrategies(section: Section, { k, revealed, strategies }: OffsetView): void {
  const { count, listed, cheapest, dearest } = strategies;
  section.title = revealed === k ? 'Lazy strategies' : `Lazy strategies: ${countText(count)}`;
  const differ = cheapest && dearest && dearest.tournament.value - cheapest.tournament.value > 1e-9;
  const isSame = (a: LazyStrategy, b: LazyStrategy) => JSON.stringify(a.requests) === JSON.stringify(b.requests);
  const extremes = differ ? [dearest, cheapest] : [];
  const rows = [...extremes, ...listed.filter((row) => !extremes.some((extreme) => isSame(row, extreme)))];
  const remarkOn = (row: LazyStrategy) =>
    differ && row === dearest ? ' dearest' : differ && row === cheapest ? ' cheapest' : '';
  const requests: Column<LazyStrategy> = {
    title: 'Requests',
    align: 'left',
    cell: (row) => h('span', {}, pageRow(row.requests), h('span', { class: 'muted' }, remarkOn(row))),
  };
  const most = Math.max(...rows.flatMap(({ equitable, tournament }) => [equitable.value, tournament.value]));
  const [least, greatest] = [cheapest, dearest].map((row) => quantityText(row?.tournament));
  const contrast = differ ? `from ${least} to ${greatest}` : `${least} on all of them`;
  section.show(
    revealed === k && h('p', {}, 'The layers are a cone, so a lazy adversary has nothing to request.'),
    cheapest &&
      h('p', {}, `EQUITABLE pays Φ = ${quantityText(cheapest.equitable)} on each. The tournament pays ${contrast}.`),
    rows.length > 0 && table('Lazy strategies', [requests, ...distributionColumns(most)], rows),
  );
  section.caption(
    revealed < k &&
      'Each requests unrevealed pages until the layers are a cone. Its cost is the sum of their miss probabilities.',
    revealed < k && listingNote(count, rows.length),
  );
}

/** @param most The value that fills a bar. */
function distributionColumns(most: number): Column<{ equitable?: Quantity; tournament?: Quantity }>[] {
  const cell = (quantity: Quantity | undefined, color: string) =>
    styled(h('span', { class: 'barred' }, quantityText(quantity)), {
      '--share': String((quantity?.value ?? 0) / (most || 1)),
      '--bar': `var(${color})`,
    });
  return [
    { title: 'EQUITABLE', cell: ({ equitable }) => cell(equitable, policyStyle('equitable').color) },
    { title: 'Tournament', cell: ({ tournament }) => cell(tournament, '--muted') },
  ];
}

function listingNote(count: string, listed: number): string | false {
  return count !== String(listed) && `${figure(listed)} of them are listed.`;
}
