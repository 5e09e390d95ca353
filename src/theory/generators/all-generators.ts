import { unknownChoice } from '../inputs';
import { lazy, markCycle, stutter, yao } from './adversaries';
import { cruel } from './cruel';
import { diffuse } from './diffuse-generator';
import type { TraceGenerator } from './generator';
import { markov } from './markov';
import { octahedron } from './octahedron';
import { coverageSweep, followerTree, greedyTrap } from './server-generators';
import { loop, scan, uniform, workingSet, zipf } from './workloads';

/** Every kind of trace, in the order that lists show them. */
export const GENERATORS: readonly TraceGenerator[] = [
  uniform,
  zipf,
  loop,
  scan,
  workingSet,
  markov,
  yao,
  markCycle,
  lazy,
  cruel,
  diffuse,
  stutter,
  greedyTrap,
  coverageSweep,
  octahedron,
  followerTree,
];

export function generatorOf(kind: string): TraceGenerator {
  const generator = GENERATORS.find((known) => known.kind === kind.toLowerCase());
  if (generator) return generator;
  const kinds = GENERATORS.map((known) => known.kind);
  throw unknownChoice('kind of trace', kind, kinds);
}
