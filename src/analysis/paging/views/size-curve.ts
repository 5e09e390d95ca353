import { InputError } from '../../../base/diagnostic';
import { sortedDistinct } from '../../../base/sorted-distinct';
import { lengthOf, type Span } from '../../buckets';
import { curveSeries } from '../../curve-series';
import type { Estimates } from '../../intervals';
import { carryOut, type Plan } from '../../plans';
import type { Anomaly, CacheResult, Curve, Outcome, RatioFigure } from '../../results';
import { curvePlan, findAnomalies, lruCurve, type CurveOptions } from '../curve';
import type { Setup } from '../setup';
import type { ViewContext } from './view-context';

export interface CurveQuestion {
  policy: string;
  /** The miss ratio by default. The other needs sizes. */
  figure?: RatioFigure;
  /** Cache sizes; all that make a difference by default. */
  zoom?: Span;
  /** By default linear if every size can be computed, else logarithmic. */
  scale?: 'log' | 'linear';
}

/** One policy's miss ratio against cache size. */
export interface SizeCurve extends Estimates {
  policy: string;
  /** The sizes that make a difference: up to the one that holds everything. With sizes, all are in bytes. */
  limits: Span;
  /** The sizes in view. */
  span: Span;
  scale: 'log' | 'linear';
  unit: 'pages' | 'bytes';
  /** Those at which every policy is computed. */
  commonSizes: number[];
  /** This curve's own: more for LRU, fewer where the policy cannot run. */
  sizes: number[];
  sampledSizes: number[];
  /** The fewest at any size, and the most if that is more. */
  runs?: number;
  mostRuns?: number;
  anomalies: Anomaly[];
  /** Where OPT is only bracketed: its lower bounds. The values are then the upper ones, and it lies in between. */
  lowerBounds?: number[];
  /** Why some sizes are missing. */
  error?: string;
  /** While it is being computed: this size and the larger ones are still to come. */
  nextSize?: number;
}

const MOST_CONSECUTIVE = 40;
const SPREAD = 16;
const LRU_SPREAD = 400;
/** From the smallest object on, most of an axis in bytes would be caches too small to be of use. */
const LEAST_SHARE_OF_BYTES = 1 / 1000;

export function sizeCurve(
  context: ViewContext,
  question: CurveQuestion,
  plan: (options: CurveOptions) => Plan<Curve<Outcome<CacheResult>>> = (options) => curvePlan(context.setup, options),
): SizeCurve {
  const { setup, progress } = context;
  const { policy, figure = 'missRatio' } = question;
  if (figure === 'byteMissRatio' && !setup.instance.sizes) throw new InputError('A byte miss ratio needs a capacity');
  const axis = axisFor(setup, question);
  if (policy === 'lru' && !setup.instance.sizes) {
    const counted = setup.instance.requests.length - setup.warmup;
    const misses = context.memo('lru curve', () => lruCurve(setup, progress));
    const sizes = sortedDistinct([...axis.commonSizes, ...spread(axis, LRU_SPREAD)]);
    const values = sizes.map((size) => misses[Math.min(size, misses.length - 1)] / counted);
    return { policy, ...axis, sizes, values, sampledSizes: [], anomalies: [] };
  }
  const sizes = axis.commonSizes;
  const curveOf = (outcomes: Outcome<CacheResult>[]): SizeCurve => ({
    ...axis,
    ...curveSeries({ sizes, outcomes, anomalies: findAnomalies(outcomes) }, policy, figure),
  });
  // The small sizes, which are the cheap ones, come first. A curve that was stopped goes on from where it was.
  const outcomes = context.memo(`curve ${policy} ${sizes.join()}`, (): Outcome<CacheResult>[] => []);
  while (outcomes.length < sizes.length) {
    const soFar = outcomes.length > 0 ? { ...curveOf(outcomes), nextSize: sizes[outcomes.length] } : undefined;
    const next = plan({ sizes: [sizes[outcomes.length]], policies: [policy], sizeCount: sizes.length });
    outcomes.push(...carryOut(next, (done) => progress((outcomes.length + done) / sizes.length, soFar)).outcomes);
  }
  return curveOf(outcomes);
}

function axisFor({ sizeLimits: { from, to }, k, instance }: Setup, question: CurveQuestion) {
  const unit: SizeCurve['unit'] = instance.sizes ? 'bytes' : 'pages';
  const least = unit === 'bytes' ? Math.min(k, 2 ** Math.floor(Math.log2(to * LEAST_SHARE_OF_BYTES))) : from;
  const limits = { from: Math.max(from, least), to: Math.max(from + 1, to) };
  const { zoom = limits } = question;
  const asked = { from: Math.max(limits.from, zoom.from), to: Math.min(limits.to, zoom.to) };
  const span = asked.from < asked.to ? asked : limits;
  const scale = question.scale ?? (lengthOf(limits) > MOST_CONSECUTIVE ? 'log' : 'linear');
  const sizes = spread({ span, scale, unit }, lengthOf(span) > MOST_CONSECUTIVE ? SPREAD : MOST_CONSECUTIVE);
  return {
    limits,
    span,
    scale,
    unit,
    commonSizes: sortedDistinct(k >= span.from && k <= span.to ? [...sizes, k] : sizes),
  };
}

/** Every size of the span if `count` allows, else round sizes about evenly spaced on the axis. */
function spread({ span, scale, unit }: Pick<SizeCurve, 'span' | 'scale' | 'unit'>, count: number): number[] {
  const { from, to } = span;
  if (lengthOf(span) <= count) return Array.from({ length: lengthOf(span) }, (_, index) => from + index);
  const at = (step: number) =>
    scale === 'log' ? from * (to / from) ** (step / (count - 1)) : from + ((to - from) * step) / (count - 1);
  const [base, log] = unit === 'bytes' ? [2, Math.log2] : [10, Math.log10];
  const inner = Array.from({ length: count - 2 }, (_, index) => {
    const grain = base ** Math.max(0, Math.floor(log(at(index + 1) - at(index))));
    return Math.round(at(index + 1) / grain) * grain;
  });
  return [from, ...inner, to];
}
