import { lengthOf, type Span } from '../../buckets';
import { collect, type Estimates } from '../../intervals';
import { carryOut } from '../../plans';
import { succeeded, type Anomaly, type PolicyResult } from '../../results';
import { curvePlan, lruCurve } from '../curve';
import type { Setup } from '../setup';
import type { ViewContext } from './view-context';

export interface CurveQuestion {
  policy: string;
  /** Cache sizes; all that make a difference by default. */
  zoom?: Span;
  /** By default linear if every size can be computed, else logarithmic. */
  scale?: 'log' | 'linear';
}

/** One policy's miss ratio against cache size. */
export interface SizeCurve extends Estimates {
  policy: string;
  /** The sizes that make a difference: from the initial cache's to the number of pages. */
  limits: Span;
  /** The sizes in view. */
  span: Span;
  scale: 'log' | 'linear';
  /** Those at which every policy is computed. */
  commonSizes: number[];
  /** This curve's own: more for LRU, fewer where the policy cannot run. */
  sizes: number[];
  sampledSizes: number[];
  runs?: number;
  anomalies: Anomaly[];
  /** Why some sizes are missing. */
  error?: string;
}

const MOST_CONSECUTIVE = 40;
const SPREAD = 16;
const LRU_SPREAD = 400;

export function sizeCurve(context: ViewContext, question: CurveQuestion): SizeCurve {
  const { setup, progress } = context;
  const { policy } = question;
  const axis = axisFor(setup, question);
  const counted = setup.instance.requests.length - setup.warmup;
  if (policy === 'lru') {
    const misses = context.memo('lru curve', () => lruCurve(setup, progress));
    const sizes = ascending([...axis.commonSizes, ...spread(axis, LRU_SPREAD)]);
    const values = sizes.map((size) => misses[Math.min(size, misses.length - 1)] / counted);
    return { policy, ...axis, sizes, values, sampledSizes: [], anomalies: [] };
  }
  const { outcomes, anomalies } = context.memo(`curve ${policy} ${axis.commonSizes.join()}`, () =>
    carryOut(curvePlan(setup, { sizes: axis.commonSizes, policies: [policy] }), progress),
  );
  const results = outcomes.filter((outcome) => succeeded(outcome));
  const sampled = results.filter(({ method }) => method === 'sampled');
  const runs = sampled.at(0)?.runs;
  const estimate = ({ missRatio: value, ci95 }: PolicyResult) => {
    const half = (ci95 ?? 0) / counted;
    return { value, low: Math.max(0, value - half), high: Math.min(1, value + half) };
  };
  return {
    policy,
    ...axis,
    ...collect(results.map(estimate), runs ?? 0),
    sizes: results.map(({ k }) => k),
    sampledSizes: sampled.map(({ k }) => k),
    runs,
    anomalies,
    error: outcomes.flatMap((outcome) => (succeeded(outcome) ? [] : [outcome.error])).at(0),
  };
}

function axisFor({ instance, k }: Setup, question: CurveQuestion) {
  const least = Math.max(1, instance.initial.length);
  const limits = { from: least, to: Math.max(least + 1, instance.pageCount) };
  const { zoom = limits } = question;
  const asked = { from: Math.max(limits.from, zoom.from), to: Math.min(limits.to, zoom.to) };
  const span = asked.from < asked.to ? asked : limits;
  const scale = question.scale ?? (lengthOf(limits) > MOST_CONSECUTIVE ? 'log' : 'linear');
  const sizes = spread({ span, scale }, lengthOf(span) > MOST_CONSECUTIVE ? SPREAD : MOST_CONSECUTIVE);
  return { limits, span, scale, commonSizes: ascending(k >= span.from && k <= span.to ? [...sizes, k] : sizes) };
}

/** Every size of the span if `count` allows, else round sizes about evenly spaced on the axis. */
function spread({ span, scale }: Pick<SizeCurve, 'span' | 'scale'>, count: number): number[] {
  const { from, to } = span;
  if (lengthOf(span) <= count) return Array.from({ length: lengthOf(span) }, (_, index) => from + index);
  const at = (step: number) =>
    scale === 'log' ? from * (to / from) ** (step / (count - 1)) : from + ((to - from) * step) / (count - 1);
  const inner = Array.from({ length: count - 2 }, (_, index) => {
    const unit = 10 ** Math.max(0, Math.floor(Math.log10(at(index + 1) - at(index))));
    return Math.round(at(index + 1) / unit) * unit;
  });
  return [from, ...inner, to];
}

function ascending(sizes: number[]): number[] {
  return [...new Set(sizes)].sort((a, b) => a - b);
}
