import { decimal } from '../../base/figures';
import type { RatioResult } from './ratio';

/** What a result does and does not prove, in the same words for the terminal and the panel. */
export function ratioVerdict({ unbounded, tight, bound, boundKind, cap }: RatioResult): string {
  if (unbounded) return 'There is a cycle of requests on which it keeps missing and OPT never does.';
  const capped = `This is a lower bound: the adversary was kept to a support of ${cap} pages.`;
  if (tight) return `${capped} It meets the proven upper bound, so it is the exact ratio.`;
  if (bound !== undefined) return `${capped} The proven upper bound is ${decimal(bound)}.`;
  if (boundKind === 'unbounded') return `${capped} With more pages, the ratio is known to be unbounded.`;
  return `${capped} The true ratio may be higher, or unbounded.`;
}
