import type { Span } from '../../src/analysis/views/buckets';

const formats = new Map<number, Intl.NumberFormat>();

/** At most `decimals` places, with thousands grouped from 10,000 up. */
export function figure(value: number, decimals = 0): string {
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat('en-US', { maximumFractionDigits: decimals, useGrouping: 'min2', signDisplay: 'negative' });
  formats.set(decimals, format);
  return format.format(value).replace('-', '−');
}

export function signed(value: number, decimals = 0): string {
  const text = figure(value, decimals);
  return value > 0 && text !== '0' ? `+${text}` : text;
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${figure(count)} ${count === 1 ? noun : nouns}`;
}

/** Rounding never turns a chance into a certainty. */
export function probability(value: number, fraction?: string): string {
  if (fraction !== undefined && fraction.length <= 7) return fraction;
  if (value > 1e-9 && value < 0.0005) return '<0.001';
  if (value < 1 - 1e-9 && value >= 0.9995) return '>0.999';
  return figure(value, 3);
}

/** For a narrow cell: `.67`. */
export function shortProbability(value: number): string {
  if (value < 1e-9 || value > 1 - 1e-9) return String(Math.round(value));
  return Math.min(0.99, Math.max(0.01, value)).toFixed(2).slice(1);
}

export function percent(share: number): string {
  const decimals = share > 0 && share < 0.001 ? Math.ceil(-Math.log10(share)) : 2;
  return `${(share * 100).toFixed(decimals)}%`;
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
