// What the panel plots along a server trace.
import type { Progress } from '../../base/progress';
import type { Configuration } from '../../servers/algorithm';
import { bucketsOf, checkSpanWithin, type Buckets, type Span } from '../buckets';
import type { Played, ServerRuns } from './server-runs';

export interface CostSeries extends Buckets {
  /** The cost up to each edge. A sampled policy has `runs`. */
  policies: { policy: string; totals: number[]; runs?: number }[];
}

export interface PotentialSeries extends Buckets {
  k: number;
  /** At each edge. */
  potential: number[];
  spread: number[];
  /** By bucket: double coverage's cost, that cost + ΔΦ, and k × OPT's cost. */
  cost: number[];
  amortized: number[];
  allowed: number[];
}

/** Heights are coordinates on a line, and the points' numbers on a uniform metric. */
export interface Paths extends Buckets {
  own: Whereabouts;
  /** Present when its own are sampled. */
  runs?: number;
  /** For comparison, if each bucket is one request. */
  opt?: Whereabouts;
  /** By bucket, if each is one request for a point. */
  requests?: number[];
  /** The names of the points of a uniform metric, if they are few. */
  rows?: string[];
}

export interface Whereabouts {
  /** By server: its height at each edge, and its least and greatest in each bucket. Absent where lines would mislead. */
  tracks?: { at: number[]; low: number[]; high: number[] }[];
  /** By bucket, the height through which the follower goes. */
  detours?: number[];
  /** Without tracks, by bucket: the heights at which a server may stand after its last request. */
  marks?: { height: number; probability: number }[][];
}

const MOST_ROWS = 30;
export const MOST_MARKS = 100;

export function costSeries(runs: ServerRuns, span: Span, policies: readonly string[]): CostSeries {
  const buckets = checkedBuckets(runs, span);
  const { units } = runs.setup.space;
  const seriesOf = (policy: string) => {
    const { totals, sampled } = runs.played(policy);
    return {
      policy,
      totals: buckets.edges.map((edge) => units.value(totals[edge])),
      ...(sampled && { runs: sampled.runs }),
    };
  };
  return { ...buckets, policies: policies.map(seriesOf) };
}

export function potentialSeries(runs: ServerRuns, span: Span, progress: Progress): PotentialSeries {
  const buckets = checkedBuckets(runs, span);
  const { edges } = buckets;
  const { k, space } = runs.setup;
  const [own, best] = ['double-coverage', 'opt'].map((policy) => runs.played(policy, progress).totals);
  const potentials = edges.map((edge, index) => (progress(index / edges.length), runs.potentialInUnits(edge)));
  const growth = (at: (index: number) => number) =>
    edges.slice(1).map((_, index) => space.units.value(at(index + 1) - at(index)));
  return {
    ...buckets,
    k,
    potential: potentials.map(({ value }) => space.units.value(value)),
    spread: potentials.map(({ spread }) => space.units.value(spread)),
    cost: growth((index) => own[edges[index]]),
    amortized: growth((index) => own[edges[index]] + potentials[index].value),
    allowed: growth((index) => k * best[edges[index]]),
  };
}

export function paths(runs: ServerRuns, span: Span, policy: string, progress: Progress): Paths {
  const buckets = checkedBuckets(runs, span);
  const { space, problem } = runs.setup;
  const isLine = space.metric.kind === 'line';
  const heightOf = (place: number) => (isLine ? space.units.value(place) : place);
  const isFine = buckets.width === 1;
  const whereabouts = (id: string): Whereabouts => {
    const run = runs.played(id, progress);
    const walk = { run, buckets, heightOf, progress };
    if (runs.setup.contender(id)?.isRandomized || !(isLine || isFine)) return { marks: marksOf(walk) };
    const { detour } = run;
    const detours = isFine && detour ? buckets.edges.slice(1).map((request) => heightOf(detour(request))) : undefined;
    return { tracks: tracksOf(walk), detours };
  };
  const points = isFine && !('tasks' in problem) ? problem.requests.subarray(span.from - 1, span.to) : undefined;
  return {
    ...buckets,
    own: whereabouts(policy),
    runs: runs.played(policy).sampled?.runs,
    opt: isFine && policy !== 'opt' && !runs.failure('opt') ? whereabouts('opt') : undefined,
    requests: points && Array.from(points, heightOf),
    rows: isLine ? undefined : space.points.length <= MOST_ROWS ? space.points : [],
  };
}

/** The probability that a server stands on each place, likeliest first. */
export function occupancy(configurations: readonly Configuration[]): [place: number, probability: number][] {
  const chances = new Map<number, number>();
  for (const { places, probability } of configurations) {
    for (const place of new Set(places)) chances.set(place, (chances.get(place) ?? 0) + probability);
  }
  return [...chances].sort((a, b) => b[1] - a[1]);
}

interface Walk {
  run: Played;
  buckets: Buckets;
  heightOf: (place: number) => number;
  progress: Progress;
}

/** The state at the first edge has the bucket −1. */
function* visit({ run, buckets: { edges }, progress }: Walk) {
  const [first, last] = [edges[0], edges[edges.length - 1]];
  let [request, edge] = [first, 0];
  for (const configurations of run.configurations(first, last)) {
    const isEdge = request++ === edges[edge];
    yield { configurations, bucket: edge - 1, isEdge };
    if (isEdge) progress(edge++ / edges.length);
  }
}

function tracksOf(walk: Walk): Whereabouts['tracks'] {
  const tracks: NonNullable<Whereabouts['tracks']> = [];
  for (const { configurations, bucket, isEdge } of visit(walk)) {
    configurations[0].places.map(walk.heightOf).forEach((height, server) => {
      const { at, low, high } = (tracks[server] ??= { at: [], low: [], high: [] });
      if (isEdge) at.push(height);
      if (bucket < 0) return;
      low[bucket] = Math.min(height, low[bucket] ?? height);
      high[bucket] = Math.max(height, high[bucket] ?? height);
    });
  }
  return tracks;
}

function marksOf(walk: Walk): Whereabouts['marks'] {
  const marks = [];
  for (const { configurations, bucket, isEdge } of visit(walk)) {
    if (!isEdge || bucket < 0) continue;
    const likeliest = occupancy(configurations).slice(0, MOST_MARKS);
    marks.push(likeliest.map(([place, probability]) => ({ height: walk.heightOf(place), probability })));
  }
  return marks;
}

function checkedBuckets({ setup }: ServerRuns, span: Span): Buckets {
  checkSpanWithin(setup.problem.requests.length, span);
  return bucketsOf(span);
}
