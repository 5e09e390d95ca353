import { succeeded, type PolicyResult } from '../../src/analysis/results';
import type { Panel } from '../panel';
import { withSwatch } from '../plot/legend';
import { lineSwatch, policyStyle } from '../plot/styles';
import { changeDetector, h } from '../ui/dom';
import { figure, percent, plural } from '../ui/captions';
import { Section } from '../ui/section';
import { alignedOnPoint, Remark, table, type Column } from '../ui/html-table';

const LONGEST_FRACTION = 11;

/** One row a policy, filled in as each finishes. */
export class ResultsTable extends Section {
  private readonly changed = changeDetector();

  constructor(private readonly panel: Panel) {
    super('Results');
    this.element.classList.add('untitled');
  }

  update(): void {
    const { results, policies, summary, document } = this.panel;
    const { outcomes = [], phase } = document?.snapshot ?? {};
    if (!this.changed(outcomes, summary, phase)) return;
    const rows = policies.map((policy) => {
      const outcome = outcomes.find((candidate) => candidate.policy === policy);
      if (outcome && succeeded(outcome)) return outcome;
      return new Remark(this.nameOf(policy), outcome?.error ?? (phase === 'cancelled' ? 'stopped' : 'working…'));
    });
    this.show(table('Misses of each policy', this.columns(results), rows));
    const compulsory = results.at(0)?.compulsoryMisses;
    this.caption(
      summary.warmup > 0 && `The warm-up of ${plural(summary.warmup, 'request')} is served but not counted.`,
      compulsory !== undefined && `Every total includes ${plural(compulsory, 'compulsory miss')}.`,
      ...results.map(samplingText),
      bookmarksText(results),
    );
  }

  private columns(results: PolicyResult[]): Column<PolicyResult>[] {
    const places = Math.max(0, ...results.map((result) => missesText(result).split('.').at(1)?.length ?? 0));
    return [
      { title: 'Policy', align: 'left', cell: ({ policy }) => this.nameOf(policy) },
      { title: 'Expected misses', cell: (result) => alignedOnPoint(missesText(result), places) },
      { title: 'Miss ratio', cell: ({ missRatio }) => percent(missRatio) },
      { title: 'Ratio to OPT', cell: ({ ratioToOpt }) => ratioToOpt?.toFixed(3) ?? '–' },
      {
        title: 'Proven bound',
        hint: 'The competitive ratio at this cache size. It holds up to an additive constant.',
        cell: ({ bound, boundKind }) =>
          bound === undefined ? h('span', { class: 'muted' }, boundKind) : figure(bound, 3),
      },
      { title: 'Method', align: 'left', cell: methodOf },
    ];
  }

  private nameOf(policy: string): HTMLElement {
    return withSwatch(lineSwatch(policyStyle(policy)), policy);
  }
}

function missesText({ misses, method, ci95 }: PolicyResult): string {
  return method === 'exact' ? figure(misses, 6) : `≈ ${figure(misses, decimalsFor(ci95))}`;
}

/** A sampled figure has no more decimals than its interval can support. */
function decimalsFor(halfWidth: number | null | undefined): number {
  return halfWidth ? Math.max(0, Math.min(4, 1 - Math.floor(Math.log10(halfWidth)))) : 2;
}

function methodOf({ method, fraction, ci95 }: PolicyResult): HTMLElement {
  if (method === 'sampled') {
    const interval = typeof ci95 === 'number' ? ` ±\u00a0${figure(ci95, decimalsFor(ci95))}` : ', one run';
    return h('span', { class: 'sampled wraps' }, `sampled${interval}`);
  }
  const shown = fraction?.includes('/') && fraction.length <= LONGEST_FRACTION;
  return h(
    'span',
    { class: 'muted wraps', title: fraction },
    'exact',
    shown && h('span', { class: 'fraction' }, `: ${fraction}`),
  );
}

function bookmarksText(results: PolicyResult[]): string | false {
  const peaks = results.flatMap(({ policy, peakBookmarks }) =>
    peakBookmarks === undefined ? [] : [`${figure(peakBookmarks)} by ${policy}`],
  );
  return peaks.length > 0 && `Most bookmarks: ${peaks.join(', ')}.`;
}

function samplingText({ policy, runs, seed, ci95, sampledBecause }: PolicyResult): string | undefined {
  if (runs === undefined) return undefined;
  const interval = typeof ci95 === 'number' ? ', ± its 95% interval' : '';
  const reason = sampledBecause ? `, because ${sampledBecause}` : '';
  return `${policy} is the mean of ${plural(runs, 'run')} from seed ${seed}${interval}${reason}.`;
}
