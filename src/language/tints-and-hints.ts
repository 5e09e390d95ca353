// What the editor shows of a policy's costs in the text itself.
import type { Marks } from '../analysis/model';
import type { QueryContext } from '../analysis/query';
import { finished, totalOf } from '../analysis/step-costs';
import type { Range } from '../base/diagnostic';

export interface LinesOfPolicy {
  policy: string;
  firstLine: number;
  lastLine: number;
}

export interface LineHint {
  line: number;
  label: string;
  tooltip: string;
}

type Context = Pick<QueryContext, 'analysis' | 'outcomes' | 'progress' | 'sourceMap'>;

export const TINT_LEVELS = 5;
/** More than a screen can show. */
const MOST_TINTS = 10_000;

/** The tokens that cost something, by level from the faintest. Only full strength gets the last. */
export function tints(context: Context, lines: LinesOfPolicy): Range[][] {
  const marks = context.analysis.marks(finished(context, lines.policy));
  const levels = Array.from({ length: TINT_LEVELS }, (): Range[] => []);
  let seen = 0;
  for (const { token, cost } of tokenCosts(context, lines)) {
    if (++seen > MOST_TINTS) break;
    if (cost > 0)
      levels[Math.floor(Math.min(1, marks.strength(cost / token.count)) * (TINT_LEVELS - 1))].push(token.range);
  }
  return levels;
}

/** One summary for each line that holds requests. */
export function lineHints(context: Context, lines: LinesOfPolicy): LineHint[] {
  const marks = context.analysis.marks(finished(context, lines.policy));
  const sums = new Map<number, Parameters<Marks['hint']>[0]>();
  for (const { token, cost } of tokenCosts(context, lines)) {
    const sum = sums.get(token.range.start.line) ?? { first: token.first + 1, requests: 0, cost: 0 };
    sums.set(token.range.start.line, { ...sum, requests: sum.requests + token.count, cost: sum.cost + cost });
  }
  return Array.from(sums, ([line, sum]) => ({ line, ...marks.hint(sum) }));
}

function* tokenCosts(context: Context, { policy, firstLine, lastLine }: LinesOfPolicy) {
  const { steps } = finished(context, policy);
  for (const token of context.sourceMap?.tokensInLines(firstLine, lastLine) ?? [])
    yield { token, cost: totalOf(token, steps, context.progress) };
}
