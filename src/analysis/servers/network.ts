import { InputError } from '../../base/diagnostic';
import type { Progress } from '../../base/progress';
import { type Edge, edgesByPoint } from '../../servers/metrics/graph';
import type { Place } from '../../servers/metrics/metric';
import { TreeMetric } from '../../servers/metrics/tree';
import { placesAfter } from '../../servers/schedule';
import { taskAt } from '../../servers/tasks/task-system';
import type { ServerRuns } from './server-runs';
import { layOutGraph, layOutTree, type Spot } from './layout';
import { occupancy } from './server-series';
import type { Space } from './space';

/** A tree or a graph with one algorithm's servers after a request. Of a large one, the part around the request. */
export interface NetworkPicture {
  isTree: boolean;
  hasTasks: boolean;
  pointCount: number;
  points: (Spot & { name: string; isRequested: boolean })[];
  /** Between indexes of `points`. */
  edges: Edge[];
  /** `numbers` count from 1, and are left out for a randomized algorithm. */
  servers: (Spot & { numbers: number[]; probability: number })[];
  /** Present when those are sampled. */
  runs?: number;
  optServers: Spot[];
  /** The ways that the servers took to this request, one stretch at a time. */
  steps: [Spot, Spot][];
  /** How many of the servers' places are outside the picture. */
  unseen: number;
}

const WHOLE_UP_TO = 60;
const PART = { points: 30, hops: 6 };

export function networkPicture(
  runs: ServerRuns,
  { request, policy }: { request: number; policy: string },
  progress: Progress,
): NetworkPicture {
  const { space, problem } = runs.setup;
  if (space.edges.length === 0) throw new InputError('Only a tree or a graph can be drawn');
  runs.checkRequest(request);
  const run = runs.played(policy, progress);
  const [configurations] = run.configurations(request, request);
  const { places } = configurations[0];
  const requested = 'tasks' in problem ? taskAt(problem, request - 1).states : [problem.requests[request - 1]];
  const drawing = new Drawing(space, 'tasks' in problem ? places[0] : requested[0]);

  const isCertain = !runs.setup.contender(policy)?.isRandomized;
  const occupied = occupancy(configurations);
  const servers = occupied.flatMap(([place, probability]) => {
    const numbers = isCertain ? places.flatMap((other, server) => (other === place ? server + 1 : [])) : [];
    return drawing.spotsOf([place]).map((spot) => ({ ...spot, numbers, probability }));
  });
  const before = isCertain ? placesAfter(run, request - 1) : [];
  const steps = before.flatMap((from, server) => {
    const via = run.detour?.(request) ?? from;
    return [...drawing.stepsBetween(from, via), ...drawing.stepsBetween(via, places[server])];
  });
  const showsOpt = policy !== 'opt' && !runs.failure('opt');
  return {
    isTree: space.metric.kind === 'tree',
    hasTasks: 'tasks' in problem,
    pointCount: space.points.length,
    points: drawing.shown.map((point, index) => ({
      ...drawing.spots[index],
      name: space.points[point],
      isRequested: requested.includes(point),
    })),
    edges: drawing.edges.map((edge) => ({ ...edge, length: space.units.value(edge.length) })),
    servers,
    runs: run.sampled?.runs,
    optServers: showsOpt ? drawing.spotsOf(placesAfter(runs.played('opt', progress), request)) : [],
    steps,
    unseen: occupied.length - servers.length,
  };
}

class Drawing {
  /** A connected set of points. */
  readonly shown: number[];
  readonly edges: Edge[];
  readonly spots: Spot[];
  private readonly indexes: Map<Place, number>;

  constructor(
    private readonly space: Space,
    focus: Place,
  ) {
    const { metric, points, edges } = space;
    // In a tree this puts the topmost point first.
    this.shown = points.length <= WHOLE_UP_TO ? [...points.keys()] : neighbourhood(space, focus);
    this.indexes = new Map(this.shown.map((point, index) => [point, index]));
    this.edges = edges.flatMap((edge) => {
      const [from, to] = [this.indexes.get(edge.from), this.indexes.get(edge.to)];
      return from === undefined || to === undefined ? [] : { ...edge, from, to };
    });
    this.spots = (metric.kind === 'tree' ? layOutTree : layOutGraph)(this.shown.length, this.edges);
  }

  /** Of those places that are in the picture. */
  spotsOf(places: readonly Place[]): Spot[] {
    const { metric, points } = this.space;
    const spotAt = (point: number): Spot | undefined => this.spots[this.indexes.get(point) ?? -1];
    return places.flatMap((place) => {
      if (place < points.length || !(metric instanceof TreeMetric)) return spotAt(place) ?? [];
      const { point, parent, height } = metric.spot(place);
      const [below, above, share] = [spotAt(point), spotAt(parent), height / metric.distance(point, parent)];
      return below && above
        ? { x: below.x + share * (above.x - below.x), y: below.y + share * (above.y - below.y) }
        : [];
    });
  }

  /** The visible stretches of one shortest way. */
  stepsBetween(from: Place, to: Place): [Spot, Spot][] {
    const { metric, edges } = this.space;
    const along = (place: Place) => metric.distance(from, place);
    const isOnTheWay = (point: number) => along(point) + metric.distance(to, point) === along(to);
    const stops = [...this.shown.filter(isOnTheWay).sort((a, b) => along(a) - along(b)), to];
    const isEdge = (a: Place, b: Place) =>
      edges.some(
        (edge) => edge.length === along(b) - along(a) && [a, b].every((end) => end === edge.from || end === edge.to),
      );
    const steps: [Spot, Spot][] = [];
    let last = this.spotsOf([from]).length > 0 ? from : stops[0];
    for (const stop of stops) {
      // A graph may have several shortest ways, of which this keeps to one.
      if (stop === last || (metric.kind === 'graph' && !isEdge(last, stop))) continue;
      const [start, end] = this.spotsOf([last, stop]);
      if (start && end) steps.push([start, end]);
      last = stop;
    }
    return steps;
  }
}

/** The points within a few edges of the focus, nearest to point 0 first. */
function neighbourhood({ metric, points, edges }: Space, focus: number): number[] {
  const edgesAt = edgesByPoint(points.length, edges);
  const hops = new Map([[focus, 0]]);
  for (const [point, distance] of hops) {
    for (const { to } of distance < PART.hops ? edgesAt[point] : []) {
      if (!hops.has(to) && hops.size < PART.points) hops.set(to, distance + 1);
    }
  }
  return [...hops.keys()].sort((a, b) => metric.distance(0, a) - metric.distance(0, b));
}
