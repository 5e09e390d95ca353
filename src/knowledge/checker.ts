import Fraction from 'fraction.js';
import { choose } from '../base/combinations';
import type { KnowledgeTable } from './knowledge-table';
import {
  distanceIn,
  distributionOf,
  lettersOf,
  requestsOf,
  rowFor,
  substitute,
  supportOf,
  transportOf,
  updatedSupport,
} from './rows';

export interface DerivedRow {
  cost: Fraction;
  adjustment: Fraction;
  potentialChange: Fraction;
}

/** Derives every row from the states alone, and lists each way in which the table fails to prove its ratio. */
export function checkTable(table: KnowledgeTable): string[] {
  const states = Object.entries(table.states);
  const faults = states.flatMap(([name, state], index) => {
    const weights = distributionOf(state).map(({ weight }) => weight);
    const total = weights.reduce((sum, weight) => sum.add(weight), new Fraction(0));
    const potential = new Fraction(state.potential);
    return [
      ...(total.equals(1) ? [] : [`${name}: the probabilities add up to ${total.toFraction()}`]),
      ...(weights.some((weight) => weight.lt(0)) ? [`${name}: a probability is negative`] : []),
      ...(Math.min(...supportOf(state).map(([, value]) => value)) === 0
        ? []
        : [`${name}: the least estimate is not 0`]),
      ...(potential.lt(0) ? [`${name}: the potential is negative`] : []),
      ...(index === 0 && !potential.equals(0) ? [`${name}: the starting potential is not 0`] : []),
    ];
  });
  if (faults.length > 0) return faults;
  return states.flatMap(([name, state]) =>
    requestsOf(table, state).flatMap((request) => checkRow(table, name, request)),
  );
}

function checkRow(table: KnowledgeTable, name: string, request: string): string[] {
  const stated = rowFor(table, name, request);
  const { cost, adjustment, potentialChange } = deriveRow(table, name, request);
  const amortized = cost.add(potentialChange);
  const allowed = adjustment.mul(table.ratio);
  const distance = distanceIn(table.states[name], request);
  const fits = (text: string) => {
    const next = table.states[text[0]];
    return choose([...lettersOf(next)], 2).every(
      ([a, b]) => distanceIn(next)(a, b) === distance(substitute(a, text.slice(1)), substitute(b, text.slice(1))),
    );
  };
  const faults = [];
  if (!stated.subsequents.every(fits)) faults.push('the points of a subsequent are not at its distances');
  if (transportOf(table, name, request).targets.some(({ configuration }) => !configuration.includes(request[0]))) {
    faults.push('a subsequent may not hold the request');
  }
  if (!cost.equals(stated.cost)) faults.push(`the cost is ${cost.toFraction()}, not ${stated.cost}`);
  if (!adjustment.equals(stated.adjustment))
    faults.push(`the adjustment is ${adjustment.toFraction()}, not ${stated.adjustment}`);
  if (amortized.gt(allowed))
    faults.push(`cost + ΔΦ is ${amortized.toFraction()}, above ${table.ratio}·adjust = ${allowed.toFraction()}`);
  return faults.map((fault) => `${name} on ${request}: ${fault}`);
}

export function deriveRow(table: KnowledgeTable, name: string, request: string): DerivedRow {
  const { states } = table;
  const { subsequents } = rowFor(table, name, request);
  const count = subsequents.length;
  const distance = distanceIn(states[name], request);
  const estimate = (text: string, at: string) =>
    Math.min(
      ...supportOf(states[text[0]]).map(([held, value]) => value + distance(substitute(held, text.slice(1)), at)),
    );
  // Away from its support the update grows by the whole distance, and no estimator grows faster. So the gap is least there.
  const gaps = updatedSupport(states[name], request).map(
    ([held, value]) => count * value - subsequents.reduce((sum, text) => sum + estimate(text, held), 0),
  );
  const potentials = subsequents.reduce((sum, text) => sum.add(states[text[0]].potential), new Fraction(0));
  return {
    cost: transportOf(table, name, request).cost,
    adjustment: new Fraction(Math.min(...gaps), count),
    potentialChange: potentials.div(count).sub(states[name].potential),
  };
}
