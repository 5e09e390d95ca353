// How figures and moves are worded, the same in the terminal, the hover and the panel.
import { chance, plural } from '../../base/figures';
import type { Move, ServerPolicyState, ServerResult } from './server-results';
import type { ServerSetup } from './server-setup';

/** The most that the cost can be, such as `2 × opt + 10`. */
export function describeBound({ bound, boundAgainst, boundConstant }: ServerResult): string {
  return bound === undefined ? '' : `${bound} × ${boundAgainst}${boundConstant ? ` + ${boundConstant}` : ''}`;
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
