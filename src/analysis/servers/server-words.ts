// How figures and moves are worded, the same in the terminal, the hover and the panel.
import { chance, count, decimal, plural, shortFraction, significant } from '../../base/figures';
import type { KnowledgeMixture } from '../../knowledge/knowledge-picture';
import type { Move, ServerPolicyState, ServerResult, WorkValue } from './server-results';
import type { ServerSetup } from './server-setup';

const MOST_LISTED = 6;

/** The most that the cost can be, such as `2 × opt + 10`. */
export function describeBound({ bound, boundFraction, boundAgainst, boundConstant }: ServerResult): string {
  if (bound === undefined) return '';
  // Rounded up, so that what is shown still holds.
  const atMost = (value: number) => (boundFraction ? decimal(Math.ceil(value * 1e6) / 1e6) : value);
  return `${shortFraction(boundFraction) ?? atMost(bound)} × ${boundAgainst}${boundConstant ? ` + ${atMost(boundConstant)}` : ''}`;
}

export function describeSample({ runs = 0, seed }: { runs?: number; seed?: string }): string {
  return `sampled, ${plural(runs, 'run', count)} with seed ${seed}`;
}

/** Such as `C(r, a, b) with 1/2; A(r, c) with 1/2`. */
export function describeMixture({ parts, partCount }: KnowledgeMixture): string {
  const words = parts.map(
    ({ state, points, probability, fraction }) =>
      `${state}(${points.join(', ')})${partCount > 1 ? ` with ${chance(probability, fraction)}` : ''}`,
  );
  return firstOf(words, partCount);
}

/** Such as `w(a, b) = 3; w(a, c) = 4`. */
export function describeWork(values: readonly WorkValue[]): string {
  return firstOf(
    values.map(({ servers, value }) => `w(${servers.join(', ')}) = ${significant(value)}`),
    values.length,
  );
}

function firstOf(items: readonly string[], total: number): string {
  return [
    ...items.slice(0, MOST_LISTED),
    ...(total > MOST_LISTED ? [`… ${count(total - MOST_LISTED)} more`] : []),
  ].join('; ');
}

export function describeMove({ from, via, to }: Move): string {
  return (via === undefined ? [from, to] : [from, via, to]).join(' → ');
}

/** Such as `2 servers on a line`. */
export function describeSetting({ problem, space, k }: ServerSetup): string {
  const subject = 'tasks' in problem ? 'a task system' : plural(k, 'server');
  return `${subject} on a ${space.metric.kind === 'uniform' ? 'uniform metric' : space.metric.kind}`;
}

/** Each way that the servers may stand, with its probability if there are several. */
export function describePlaces({ configurations }: ServerPolicyState, decimals?: number): string[] {
  return configurations.map(({ servers, probability }) =>
    configurations.length > 1
      ? `${servers.join(', ')} (${chance(probability, undefined, decimals)})`
      : servers.join(', '),
  );
}
