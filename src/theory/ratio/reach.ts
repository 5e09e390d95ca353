import type { Policy } from '../../paging/policy';

export const MAX_RATIO_K = 8;
export const MAX_CAP = 40;

const ENDLESS_STATES = new Map([
  ['lfu', 'its counts grow without bound, so its states never repeat'],
  ['mfu', 'its counts grow without bound, so its states never repeat'],
  ['rdm', 'its priorities grow with a clock, so its states never repeat'],
  ['random', 'its distribution over caches takes infinitely many values'],
]);

/** Why a policy's states cannot be explored at any k, if they cannot. */
export function ratioRefusal(policy: Policy): string | undefined {
  if (policy.seesFuture) return 'it sees the future, and only online policies are explored';
  return ENDLESS_STATES.get(policy.id);
}
