import { type Edge, GraphMetric } from '../../servers/metrics/graph';
import {
  LINE,
  type Metric,
  METRIC_KINDS,
  type MetricKind,
  type Place,
  uniformMetric,
} from '../../servers/metrics/metric';
import { TreeMetric } from '../../servers/metrics/tree';
import type { PageNames, Trace } from '../../trace/trace';
import { type Findings, quote, SERVER_DIRECTIVES, type Written } from './server-directives';
import { checkShape, type Network, readNetwork } from './edges';
import { decimalOf, Units } from './units';

/** A metric with the names and the scale that the trace gave it. */
export interface Space {
  metric: Metric;
  units: Units;
  /** The names of the places 0, 1, …; none on a line. */
  points: string[];
  edges: Edge[];
  nameOf: (place: Place) => string;
}

/** What else must fit the scale of a space. */
export interface Demand {
  costs: readonly Written[];
  /** How many distances and costs one sum may hold. */
  terms: number;
}

/** Collects the points that a trace names. Their places are known only once all are in, as they decide the scale. */
export class SpaceReader {
  /** On a line, each coordinate as `decimalOf` spells it. */
  private readonly coordinates: Written[] = [];

  private constructor(
    readonly kind: MetricKind,
    private readonly network: Network,
    private readonly names: PageNames,
    private readonly findings: Findings,
  ) {}

  static open(trace: Trace, findings: Findings): SpaceReader | undefined {
    const { directives, names } = trace;
    const kind = readKind(trace, findings);
    if (!kind) return undefined;
    const edges = directives.filter(({ name }) => name === 'edge');
    if (kind === 'line' || kind === 'uniform') {
      if (edges.length > 0) return findings.fail(`@edge needs @metric tree or graph, not ${kind}`, edges[0].range);
      return new SpaceReader(kind, { points: new Map(), links: [] }, names, findings);
    }
    if (edges.length === 0) {
      const range = directives.find(({ name }) => name === 'metric')?.values[0].range;
      return findings.fail(`A ${kind} needs its edges, each on a line such as @edge a b 3`, range);
    }
    const network = readNetwork(edges, names, findings);
    if (network) checkShape(network, kind, findings);
    return network && new SpaceReader(kind, network, names, findings);
  }

  /** The points that edges name. */
  get vertices(): string[] {
    return this.network.links.length > 0 ? [...this.network.points.keys()] : [];
  }

  /** The point's one spelling, or undefined after an error. */
  read(word: Written): string | undefined {
    const { kind, findings, coordinates } = this;
    if (kind === 'line') {
      const text = decimalOf(word.text);
      if (text === undefined)
        return findings.fail(`A point on a line is a number, not ${quote(word.text)}`, word.range);
      coordinates.push(text === word.text ? word : { text, range: word.range });
      return text;
    }
    const { points } = this.network;
    const name = this.names.normalize(word.text);
    if (points.has(name)) return name;
    if (kind !== 'uniform') return findings.failUnknown('point', word, points.keys(), 'no @edge names it');
    points.set(name, points.size);
    return name;
  }

  /** `placeOf` takes what `read` returned. */
  finish({ costs, terms }: Demand): { space: Space; placeOf: (name: string) => Place } | undefined {
    const { kind, network } = this;
    const points = [...network.points.keys()];
    const lengths = [...this.coordinates, ...network.links.map(({ length }) => length)];
    const diameter = this.diameterBound(lengths);
    // A place inside a tree's edge is coded with a factor of the number of points.
    const reach = (diameter + largest(costs)) * Math.max(terms, kind === 'tree' ? points.length : 0);
    const units = Units.fitting([...lengths, ...costs], Math.max(reach, largest(lengths)), this.findings);
    if (!units) return undefined;
    const edges = network.links.map(({ from, to, length }) => ({ from, to, length: units.of(length.text) }));
    const metric = createMetric(kind, points.length, edges, units);
    const nameOf = (place: Place) => {
      if (kind === 'line') return String(units.value(place));
      if (!(metric instanceof TreeMetric) || place < points.length) return points[place];
      const { point, parent, height } = metric.spot(place);
      return `${units.value(height)} from ${points[point]} toward ${points[parent]}`;
    };
    const placeOf = (name: string) => (kind === 'line' ? units.of(name) : (network.points.get(name) ?? 0));
    return { space: { metric, units, points, edges, nameOf }, placeOf };
  }

  private diameterBound(lengths: readonly Written[]): number {
    if (this.kind === 'uniform') return 1;
    const values = lengths.map(({ text }) => Number(text));
    if (this.kind === 'line') {
      return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)) || 0;
    }
    const edges = this.network.links.map(({ from, to }, index) => ({ from, to, length: values[index] }));
    const rough = new GraphMetric(this.network.points.size, edges);
    return 2 * Math.max(...[...this.network.points.values()].map((point) => rough.distance(0, point)));
  }
}

function readKind({ directives }: Trace, findings: Findings): MetricKind | undefined {
  const kinds = `the metrics are ${METRIC_KINDS.join(', ')}`;
  const directive = directives.find(({ name }) => name === 'metric');
  if (!directive) {
    const first = directives.find(({ name }) => SERVER_DIRECTIVES.includes(name));
    return findings.fail(`@${first?.name} needs a line such as @metric line; ${kinds}`, first?.range);
  }
  const { values, range } = directive;
  if (values.length !== 1) return findings.fail(`@metric takes one value; ${kinds}`, values[1]?.range ?? range);
  const kind = METRIC_KINDS.find((known) => known === values[0].text.toLowerCase());
  return kind ?? findings.failUnknown('metric', values[0], METRIC_KINDS, kinds);
}

function createMetric(kind: MetricKind, pointCount: number, edges: Edge[], units: Units): Metric {
  if (kind === 'line') return LINE;
  if (kind === 'uniform') return uniformMetric(units.perOne);
  return kind === 'tree' ? new TreeMetric(pointCount, edges) : new GraphMetric(pointCount, edges);
}

function largest(numbers: readonly Written[]): number {
  return numbers.reduce((most, { text }) => Math.max(most, Math.abs(Number(text))), 0);
}
