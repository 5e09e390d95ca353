// How figures and moves are worded, the same in the terminal, the hover and the panel.
import type { Move, ServerResult } from './server-results';
import type { ServerSetup } from './server-setup';

const SMALLEST_WITH_FIXED_PLACES = 1e-3;

/** Six decimal places at most, but never so few that a small cost reads as 0. */
export function formatCost(cost: number): string {
  return String(Number(Math.abs(cost) < SMALLEST_WITH_FIXED_PLACES ? cost.toPrecision(4) : cost.toFixed(6)));
}

/** The most that the cost can be, such as `2 × opt + 10`. */
export function describeBound({ bound, boundAgainst, boundConstant }: ServerResult): string {
  return bound === undefined ? '' : `${bound} × ${boundAgainst}${boundConstant ? ` + ${boundConstant}` : ''}`;
}

export function describeMove({ from, via, to }: Move): string {
  return (via === undefined ? [from, to] : [from, via, to]).join(' → ');
}

/** Such as `2 servers on a line`. */
export function describeSetting({ problem, space, k }: ServerSetup): string {
  const subject = 'tasks' in problem ? 'a task system' : k === 1 ? '1 server' : `${k} servers`;
  return `${subject} on a ${space.metric.kind === 'uniform' ? 'uniform metric' : space.metric.kind}`;
}
