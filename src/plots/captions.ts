import type { Span } from '../analysis/buckets';
import { byteSize } from '../analysis/capacities';
import type { Summary } from '../analysis/model';
import { figure } from '../base/figures';

/** For a narrow cell: `.67`. */
export function shortProbability(value: number): string {
  if (value < 1e-9 || value > 1 - 1e-9) return String(Math.round(value));
  return Math.min(0.99, Math.max(0.01, value)).toFixed(2).slice(1);
}

export function spanText({ from, to }: Span): string {
  return from === to ? figure(from) : `${figure(from)}–${figure(to)}`;
}

export function requestsText(span: Span): string {
  return `${span.from === span.to ? 'Request' : 'Requests'} ${spanText(span)}`;
}

/** Axis labels: `200k` and `1.5M` where that loses nothing. */
export function tickLabels(values: number[]): string[] {
  const largest = Math.max(...values.map(Math.abs));
  for (const [unit, suffix] of [
    [1e6, 'M'],
    [1e3, 'k'],
  ] as const) {
    if (largest >= Math.max(unit, 1e4) && values.every((value) => value % (unit / 10) === 0)) {
      return values.map((value) => (value === 0 ? '0' : figure(value / unit, 1) + suffix));
    }
  }
  return values.map((value) => figure(value, 8));
}

/** A whole number as people type it, with or without grouping. */
export function parseCount(text: string): number | undefined {
  if (!/^(\d+|\d{1,3}([,_ ]\d{3})+)$/.test(text)) return undefined;
  const count = Number(text.replace(/\D/g, ''));
  return Number.isSafeInteger(count) ? count : undefined;
}

/** Paths, URLs and addresses differ at their ends. */
export function endOf(text: string, most: number): string {
  const letters = [...text];
  return letters.length > most ? `…${letters.slice(1 - most).join('')}` : text;
}

/** The id of a user's policy is a path. */
export function shortId(policy: string): string {
  return endOf(policy, 26);
}

export const UPPER_BOUND_NOTE =
  'OPT is only bracketed, and is shown as the schedule that gives its upper bound. The true OPT may miss less in all.';

/** A policy file, or a combiner with one inside. */
export function isUsersOwn(policy: string): boolean {
  return /\.policy\./i.test(policy);
}

export function settingOf({ setting, capacity, k }: Summary): string {
  return setting ?? (capacity ? `a cache of ${byteSize(capacity)}` : `k = ${k}`);
}

/** On paper a title takes the setting, which the panel shows in its header. */
export function paperTitle(title: string, setting?: string): string {
  return setting ? `${title} (${setting})` : title;
}
