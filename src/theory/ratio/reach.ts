import type { Policy } from '../../paging/policy';

export const MAX_RATIO_K = 8;
export const MAX_CAP = 40;

/** Why a policy's states cannot be explored at any k, if they cannot. */
export function ratioRefusal(policy: Policy): string | undefined {
  if (policy.beyondAdversaries) return policy.beyondAdversaries;
  if (policy.seesFuture) return 'it sees the future, and only online policies are explored';
  return policy.endlessStates;
}
