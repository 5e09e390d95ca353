// What the panel and the SVG agree on about axes.
import { tickLabels } from './captions';
import type { Axis, PlotSpec } from './spec';

export const WHOLE_STEPS = Array.from({ length: 16 }, (_, power) =>
  [1, 2, 5].map((digit) => digit * 10 ** power),
).flat();

export function verticalRange({ x, y, lines = [] }: PlotSpec): [number, number] {
  const inView = (at: number) => at >= (x.min ?? -Infinity) && at <= (x.max ?? Infinity);
  const values = lines.flatMap((line) =>
    line.y.filter((value, index) => Number.isFinite(value) && inView(line.x[index])),
  );
  const low = y.min ?? values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = y.max ?? values.reduce((a, b) => Math.max(a, b), low);
  if (y.scale === 'log') return [y.min ?? low / 1.1, y.max ?? high * 1.1];
  const margin = high > low ? (high - low) * 0.04 : 1;
  return [y.min ?? (low === 0 ? 0 : low - margin), y.max ?? high + margin];
}

export function logTicks(low: number, high: number): number[] {
  if (high < 5 * low) {
    const step =
      [1, 2, 5, 10]
        .map((digit) => digit * 10 ** Math.floor(Math.log10((high - low) / 6)))
        .find((size) => (high - low) / size <= 6) ?? 1;
    const whole = low >= 0.9 ? Math.max(1, step) : step;
    const first = Math.ceil(low / whole);
    return Array.from({ length: Math.floor(high / whole) - first + 1 }, (_, index) => (first + index) * whole);
  }
  const digits = high / low > 2000 ? [1] : high / low > 12 ? [1, 2, 5] : [1, 2, 3, 4, 6, 8];
  const powers = Array.from({ length: 24 }, (_, power) => 10 ** (power - 9));
  return powers.flatMap((power) => digits.map((digit) => digit * power)).filter((at) => at >= low && at <= high);
}

export function labelsOf({ scale, format }: Axis, ticks: number[]): string[] {
  if (format) return ticks.map((value) => format(value));
  return scale === 'log' ? ticks.flatMap((value) => tickLabels([value])) : tickLabels(ticks);
}
