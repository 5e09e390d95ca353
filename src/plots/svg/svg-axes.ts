import { labelsOf, logTicks, WHOLE_STEPS } from '../axes';
import type { Axis, PlotSpec } from '../spec';
import { textWidth } from './svg-markup';

type Ends = readonly [number, number];
export type Tick = NonNullable<Axis['ticks']>[number];

const FRACTION_STEPS = WHOLE_STEPS.map((step) => step / 1e12).filter((step) => step < 1);
const LABEL_GAP = 8;

export function horizontalRange({ x, lines = [] }: PlotSpec): Ends {
  const ends = lines.flatMap((line) => [...line.x.slice(0, 1), ...line.x.slice(-1)]);
  return [x.min ?? Math.min(...ends), x.max ?? Math.max(...ends)];
}

/** From an axis's values to pixels. */
export function scaleOf({ scale }: Axis, range: Ends, [start, end]: Ends): (value: number) => number {
  const even = scale === 'log' ? Math.log : Number;
  const [low, high] = range.map((value) => even(value));
  return (value) => start + (end - start) * (high > low ? (even(value) - low) / (high - low) : 0.5);
}

/** The axis's own, or else round values: no more than `most` of them, if it is linear. */
export function ticksOf(axis: Axis, [low, high]: Ends, most: number): Tick[] {
  if (axis.ticks)
    return axis.ticks
      .filter(({ at }) => at >= low && at <= high)
      .map(({ at, label, paperLabel = label }) => ({ at, label: paperLabel }));
  const steps = axis.scale === 'whole' ? WHOLE_STEPS : [...FRACTION_STEPS, ...WHOLE_STEPS];
  const step = steps.find((size) => (high - low) / size <= most) ?? high - low;
  const first = Math.ceil(low / step - 1e-9);
  const multiples = Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, n) => (first + n) * step);
  const values = axis.scale === 'log' && high > low ? logTicks(low, high) : multiples;
  return labelsOf(axis, values).map((label, index) => ({ at: values[index], label }));
}

/** Every label of a horizontal axis, or else every second, third, …: as many as have room. */
export function uncrowded(ticks: Tick[], pixelOf: (value: number) => number): Tick[] {
  const labelled = ticks.filter(({ label }) => label);
  const clash = (a: Tick, b: Tick) =>
    pixelOf(b.at) - pixelOf(a.at) < (textWidth(a.label) + textWidth(b.label) + LABEL_GAP) / 2;
  for (let every = 1; ; every++) {
    const kept = labelled.filter((_, index) => index % every === 0);
    if (kept.every((tick, index) => index === 0 || !clash(kept[index - 1], tick))) return kept;
  }
}
