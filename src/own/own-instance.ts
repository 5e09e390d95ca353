import type { Instance } from '../paging/policy';
import { predictionAt } from '../paging/predictions/predictors';
import { FACTS, type Facts, type Shape } from './runtime/policy-run';

export function shapeOf(instance: Instance): Shape {
  const { cacheSize, pageCount } = instance;
  return { cacheSize, pageCount, facts: FACTS.filter((fact) => instance[fact]) };
}

/** Of `length` requests from number `first`. The initial pages come before number 1. */
export function factsOf(instance: Instance, first: number, length: number): Facts {
  const facts: Facts = {};
  for (const fact of FACTS) {
    const values = instance[fact];
    const at = (position: number) =>
      fact === 'predictions' ? predictionAt(instance, position) : (values?.[position] ?? 1);
    if (values) facts[fact] = new Float64Array(length).map((_, index) => at(first - 1 + index));
  }
  return facts;
}
