import { wilsonInterval } from '../../../src/analysis/intervals';
import type { PageGroup } from '../../../src/analysis/paging/views/layers-at';
import type { RunOdds } from '../../../src/analysis/paging/views/run-odds';
import type { CachedPage } from '../../../src/analysis/results';
import { chance, figure, plural } from '../../../src/base/figures';
import { h, pageName, styled } from '../../ui/dom';

/** Pages shaded by their probabilities. */
export function pageChips({ pages, count }: PageGroup): HTMLElement {
  const more = count > pages.length && h('span', { class: 'muted' }, `+${figure(count - pages.length)} more`);
  return h('div', { class: 'chips' }, ...pages.map(chip), more);
}

function chip(page: CachedPage): HTMLElement {
  const element = h(
    'span',
    { class: 'chip' },
    pageName(page.page),
    h('span', {}, chance(page.probability, page.fraction)),
  );
  return styled(element, { '--probability': String(page.probability) });
}

export function oddsNotes({ pages, count, miss, missFraction, runs }: RunOdds) {
  return [
    `This request misses with probability ${chance(miss, missFraction)}.`,
    count > pages.length &&
      `Of ${plural(count, 'page')} that may be cached, these are spread evenly from the likeliest to the least likely.`,
    sampledStateNote(runs),
  ];
}

export function sampledStateNote(runs: number | undefined): string | undefined {
  if (runs === undefined) return undefined;
  const widest = wilsonInterval(0.5, runs).high - 0.5;
  return `Sampled from ${plural(runs, 'run')}: near ½, the 95% interval is ± ${figure(widest, 2)}.`;
}
