import { harmonic } from '../../../base/harmonic';
import { isWeighted } from '../../../paging/policy';
import { bucketsOf, lengthOf, spansOf, type Buckets, type Span } from '../../buckets';
import { collect, estimateShare, type Estimates } from '../../intervals';
import { halfWidth95, mean } from '../../sampling';
import { finished } from '../../step-costs';
import { wordsPerRun } from '../tasks';
import { checkSpan, type FinishedPolicy, type ViewContext } from './view-context';

export interface MissSeries extends Buckets {
  /** Hₖ, the best competitive ratio. With sizes or costs it does not hold, and is absent. */
  bestRatio?: number;
  /** Each request's page, when a bucket is one request. */
  pages?: string[];
  policies: PolicySeries[];
}

export interface PolicySeries {
  policy: string;
  /** Present when sampled. */
  runs?: number;
  /** These are the misses of the schedule that gives OPT's upper bound. */
  isUpperBound?: boolean;
  /** The misses per request in each bucket. */
  rate: Estimates;
  /** The misses from the span's start up to each edge, the warm-up's left out. */
  total: Estimates;
}

/** Each policy's misses along a span of the trace. */
export function missSeries(context: ViewContext, question: Span & { policies: string[] }): MissSeries {
  checkSpan(context, question);
  const { setup } = context;
  const buckets = bucketsOf(question);
  const policies = question.policies.map((policy) => {
    context.progress(0);
    const result = finished(context, policy);
    return result.record ? sampledSeries(context, result, buckets) : exactSeries(context, result, buckets);
  });
  const nameAt = (request: number) => setup.nameOf(setup.instance.requests[request - 1]);
  return {
    ...buckets,
    bestRatio: isWeighted(setup.instance) ? undefined : harmonic(setup.k),
    pages: buckets.width === 1 ? buckets.edges.slice(1).map(nameAt) : undefined,
    policies,
  };
}

function exactSeries(context: ViewContext, result: FinishedPolicy, buckets: Buckets): PolicySeries {
  const sums = missSums(context, result);
  const from = Math.max(context.setup.warmup, buckets.edges[0]) + 1;
  return {
    policy: result.policy,
    ...(result.method === 'bounds' && { isUpperBound: true }),
    rate: { values: spansOf(buckets).map((span) => sums.over(span) / lengthOf(span)) },
    total: { values: buckets.edges.map((to) => sums.over({ from, to })) },
  };
}

function sampledSeries({ setup }: ViewContext, result: FinishedPolicy, buckets: Buckets): PolicySeries {
  const { policy, runs = 1, record: runMisses = new Int32Array() } = result;
  const words = wordsPerRun(result.steps.length);
  const missesByRun = (span: Span) =>
    Array.from({ length: runs }, (_, run) => countBits(runMisses.subarray(run * words), span));
  const spans = spansOf(buckets);
  const rates = spans.map((span) => estimateShare(missesByRun(span), lengthOf(span)));

  let soFar = new Array<number>(runs).fill(0);
  const totals = spans.map(({ from, to }) => {
    const added = missesByRun({ from: Math.max(from, setup.warmup + 1), to });
    soFar = soFar.map((misses, run) => misses + added[run]);
    const [value, half] = [mean(soFar), to > setup.warmup ? (halfWidth95(soFar) ?? 0) : 0];
    return { value, low: Math.max(0, value - half), high: value + half };
  });
  return { policy, runs, rate: collect(rates, runs), total: collect([{ value: 0, low: 0, high: 0 }, ...totals], runs) };
}

function countBits(words: Int32Array, { from, to }: Span): number {
  let count = 0;
  for (let bit = from - 1; bit < to; bit = (bit | 31) + 1) {
    const taken = Math.min(32 - (bit & 31), to - bit);
    for (let rest = (words[bit >> 5] >>> bit) << (32 - taken); rest !== 0; rest &= rest - 1) count++;
  }
  return count;
}

export function missSums(context: ViewContext, { policy, steps }: FinishedPolicy): RangeSums {
  return context.memo(`sums ${policy}`, () => new RangeSums(steps));
}

const BLOCK = 512;

/** Sums over any span, in time that does not grow with the trace. */
export class RangeSums {
  private readonly beforeBlock: Float64Array;

  constructor(private readonly values: Uint8Array | Float64Array) {
    this.beforeBlock = new Float64Array(Math.floor(values.length / BLOCK) + 1);
    for (let block = 1; block < this.beforeBlock.length; block++) {
      this.beforeBlock[block] = this.beforeBlock[block - 1] + this.add((block - 1) * BLOCK, block * BLOCK);
    }
  }

  /** 0 for a span that ends before it starts. */
  over({ from, to }: Span): number {
    const [first, last] = [Math.ceil((from - 1) / BLOCK), Math.floor(to / BLOCK)];
    if (first >= last) return this.add(from - 1, to);
    const whole = this.beforeBlock[last] - this.beforeBlock[first];
    return this.add(from - 1, first * BLOCK) + whole + this.add(last * BLOCK, to);
  }

  private add(start: number, end: number): number {
    const { values } = this;
    let sum = 0;
    for (let i = start; i < end; i++) sum += values[i];
    return sum;
  }
}
