import type { Buckets, Span } from '../analysis/buckets';
import type { Estimates } from '../analysis/intervals';
import { figure, plural } from '../base/figures';
import { shortId } from './captions';
import type { Point } from './painter';

/** The bucket under a position on a timeline's x axis. */
export function bucketAt({ edges }: Buckets, x: number): (Span & { index: number }) | undefined {
  const index = edges.findIndex((edge) => edge + 0.5 >= x) - 1;
  return index < 0 ? undefined : { index, from: edges[index] + 1, to: edges[index + 1] };
}

export function extentOf({ edges }: Buckets, index: number): [number, number] {
  return [edges[index] + 0.5, edges[index + 1] + 0.5];
}

/** A line that is level across each bucket. */
export function stairs(buckets: Buckets, values: readonly number[]): Point[] {
  return values.flatMap((value, index) => extentOf(buckets, index).map((x): Point => [x, value]));
}

/** Stairs over single requests. Averages are joined at their middles, which is calmer to the eye. */
export function outline(buckets: Buckets, values: readonly number[]): Point[] {
  const steps = stairs(buckets, values);
  if (buckets.width === 1) return steps;
  const { edges, measured } = buckets;
  if (measured === 1) return values.map((value, index) => [edges[index + 1], value]);
  const middles = values.map((value, index): Point => [(edges[index] + edges[index + 1] + 1) / 2, value]);
  return [steps[0], ...middles, steps[steps.length - 1]];
}

/** The area between two outlines. */
export function ribbon(buckets: Buckets, low: readonly number[], high: readonly number[]): Point[] {
  return [...outline(buckets, low), ...outline(buckets, high).reverse()];
}

/** Says what one drawn `item`, such as a bar, stands for; nothing if it is a single request. */
export function averagingNote({ width, measured = width }: Buckets, item: string): string | undefined {
  if (width === 1) return undefined;
  if (measured === 1)
    return `Each ${item} stands for ${plural(width, 'request')} and shows the state after the last of them.`;
  if (measured < width)
    return `Each ${item} averages ${figure(measured)} evenly spaced requests out of ${figure(width)}.`;
  return `Each ${item} averages ${plural(width, 'request')}.`;
}

/** One value, with its interval if it has one. */
export function estimateText(
  { values, interval }: Estimates,
  index: number,
  format: (value: number) => string,
): string {
  const value = format(values[index]);
  return interval ? `${value} (${format(interval.low[index])} to ${format(interval.high[index])})` : value;
}

/** Says which policies are sampled, and what `marks`, such as shading, shows of them. */
export function samplingNote(
  series: readonly { policy: string; runs?: number; mostRuns?: number }[],
  marks: string,
): string | undefined {
  const sampled = series.flatMap(({ runs, ...rest }) => (runs === undefined ? [] : [{ ...rest, runs }]));
  if (sampled.length === 0) return undefined;
  const list = sampled
    .map(
      ({ policy, runs, mostRuns }) =>
        `${shortId(policy)} (${mostRuns ? `${runs} to ` : ''}${plural(mostRuns ?? runs, 'run')})`,
    )
    .join(', ');
  const interval = sampled.some(({ runs }) => runs > 1)
    ? `${marks} the 95% interval of the mean`
    : 'one run gives no interval';
  return `Sampled: ${list}; ${interval}.`;
}

export function policyLabel(series: { policy: string; runs?: number; isUpperBound?: boolean }): string {
  return shortId(series.policy) + (series.isUpperBound ? ' (upper bound)' : series.runs ? ' (sampled)' : '');
}

/** For a sampled series that is drawn with no interval. */
export function meanNote({ policy, runs }: { policy: string; runs?: number }): string | undefined {
  return runs === undefined ? undefined : `${policy} is sampled: this is the mean of ${plural(runs, 'run')}.`;
}
