import { decimal } from '../../base/figures';
import type { RatioResult } from './ratio';

/** What a result does and does not prove, in the same words for the terminal and the panel. */
export function ratioVerdict({ unbounded, tight, bound, boundKind, cap, observedTurns }: RatioResult): string {
  if (observedTurns) {
    const seen = `Its states never repeat, so this is no proof: it is what ${observedTurns} turns of one cycle of requests showed.`;
    return unbounded ? `${seen} It kept missing, and OPT did not.` : `${seen} The true ratio may be higher.`;
  }
  if (unbounded) return 'There is a cycle of requests on which it keeps missing and OPT never does.';
  const capped = `This is a lower bound: the adversary was kept to a support of ${cap} pages.`;
  if (tight) return `${capped} It meets the proven upper bound, so it is the exact ratio.`;
  if (bound !== undefined) return `${capped} The proven upper bound is ${decimal(bound)}.`;
  if (boundKind === 'unbounded') return `${capped} With more pages, the ratio is known to be unbounded.`;
  return `${capped} The true ratio may be higher, or unbounded.`;
}
