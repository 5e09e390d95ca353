import { ranked } from '../../analysis/result-columns';
import type { CacheResult, Outcome } from '../../analysis/results';
import { isUsersOwn } from '../captions';
import type { Sentence } from '../spec';

const MOST_LINES = 10;
const BEST = 5;

export interface Faintness {
  /** `undefined` where the lines are few enough to tell apart. */
  isFaint(policy: string): boolean | undefined;
  note: Sentence;
}

/** For a plot with a line a policy: which lines are faint, and a sentence that says so. */
export function faintnessOf(policies: readonly string[], outcomes: readonly Outcome[]): Faintness {
  const isCrowded = policies.length > MOST_LINES;
  const rivals = ranked(outcomes as Outcome<CacheResult>[]).filter(({ policy }) => policy !== 'opt');
  const leading = ['opt', 'lru', ...rivals.slice(0, BEST).map(({ policy }) => policy), ...policies.filter(isUsersOwn)];
  return {
    isFaint: (policy) => (isCrowded ? !leading.includes(policy) : undefined),
    note: isCrowded && {
      panel: `OPT, LRU and the best ${BEST} start in colour. Click a name to bring its line forward, or to send it back.`,
    },
  };
}
