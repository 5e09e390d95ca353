import { ranked } from '../../../src/analysis/result-columns';
import type { CacheResult, Outcome } from '../../../src/analysis/results';
import type { Panel } from '../../panel';
import { isUsersOwn } from '../../ui/policy-picker';

const MOST_LINES = 10;
const BEST = 5;

/** For a plot with a line a policy: which lines are faint, and a sentence that says so. */
export function faintPolicies({ policies, document }: Panel) {
  const isCrowded = policies.length > MOST_LINES;
  const rivals = ranked((document?.snapshot.outcomes ?? []) as Outcome<CacheResult>[]).filter(
    ({ policy }) => policy !== 'opt',
  );
  const leading = ['opt', 'lru', ...rivals.slice(0, BEST).map(({ policy }) => policy), ...policies.filter(isUsersOwn)];
  return {
    isFaint: (policy: string) => (isCrowded ? !leading.includes(policy) : undefined),
    note:
      isCrowded &&
      `OPT, LRU and the best ${BEST} start in colour. Click a name to bring its line forward, or to send it back.`,
  };
}

export type Faintness = ReturnType<typeof faintPolicies>;
