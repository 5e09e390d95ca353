import { LIMITS } from '../../servers/server-limits';
import type { Directive, PageNames } from '../../trace/trace';
import { type Findings, overLimit, quote, wholeRange, type Written } from './server-directives';
import { readAmount } from './units';

/** A tree or a graph as written. Points are numbered in order of first mention. */
export interface Network {
  points: Map<string, number>;
  links: { from: number; to: number; length: Written; directive: Directive }[];
}

export function readNetwork(edges: readonly Directive[], names: PageNames, findings: Findings): Network | undefined {
  if (edges.length > LIMITS.edges) {
    return findings.fail(overLimit(edges.length, LIMITS.edges, 'edges'), edges[LIMITS.edges].range);
  }
  const errorsBefore = findings.errors;
  const points = new Map<string, number>();
  const pointOf = ({ text }: Written) => {
    const name = names.normalize(text);
    if (!points.has(name)) points.set(name, points.size);
    return points.get(name) ?? 0;
  };
  const links = edges.flatMap((directive) => {
    const { values } = directive;
    if (values.length < 2 || values.length > 3) {
      findings.fail('@edge takes two points and a length, as in @edge a b 3', values[3]?.range ?? directive.range);
      return [];
    }
    const [from, to] = [pointOf(values[0]), pointOf(values[1])];
    if (from === to) findings.fail(`This edge joins ${quote(values[0].text)} to itself`, values[1].range);
    const length = readAmount('The length of an edge', values[2] ?? { text: '1' }, findings);
    return length ? [{ from, to, length, directive }] : [];
  });
  if (points.size > LIMITS.points) {
    const range = links.find(({ from, to }) => Math.max(from, to) >= LIMITS.points)?.directive.range;
    findings.fail(overLimit(points.size, LIMITS.points, 'points'), range);
  }
  return findings.errors > errorsBefore ? undefined : { points, links };
}

/** Reports each part that is cut off from the first point and, in a tree, each edge that closes a cycle. */
export function checkShape({ points, links }: Network, kind: 'tree' | 'graph', findings: Findings): void {
  const names = [...points.keys()].map(quote);
  const leaders = names.map((_, point) => point);
  const partOf = (start: number) => {
    let point = start;
    while (leaders[point] !== point) point = leaders[point] = leaders[leaders[point]];
    return point;
  };
  for (const { from, to, directive } of links) {
    if (kind === 'tree' && partOf(from) === partOf(to)) {
      findings.fail(
        `This edge closes a cycle: ${names[from]} and ${names[to]} are already joined. A tree has none; @metric graph allows them`,
        wholeRange(directive),
      );
    }
    leaders[partOf(from)] = partOf(to);
  }
  const reported = new Set([partOf(0)]);
  for (const { from, directive } of links) {
    if (reported.has(partOf(from))) continue;
    reported.add(partOf(from));
    const message = `The ${kind} is disconnected: no path joins ${names[from]} to ${names[0]}`;
    findings.fail(message, wholeRange(directive));
  }
}
