import type { Instance } from '../paging/policy';
import { FACTS, type Facts, type Shape } from './runtime/policy-run';

/** `predictions`, `sizes` and `costs` have one entry for each request. With `sizes`, the cache size is in bytes. */
export type InstanceWithFacts = Instance & Facts;

export function shapeOf(instance: InstanceWithFacts): Shape {
  const { cacheSize, pageCount } = instance;
  return { cacheSize, pageCount, facts: FACTS.filter((fact) => instance[fact]) };
}

/** Of `length` requests from number `first`. The initial pages come before number 1, and nothing is known of them. */
export function factsOf(instance: InstanceWithFacts, first: number, length: number): Facts {
  const facts: Facts = {};
  for (const fact of FACTS) {
    const values = instance[fact];
    const unknown = fact === 'predictions' ? Infinity : 1;
    if (values) facts[fact] = new Float64Array(length).map((_, index) => values[first - 1 + index] ?? unknown);
  }
  return facts;
}
