// What the editor shows of an algorithm's costs in the text itself.
import type { ServerAnalysis } from '../../analysis/servers/server-runs';
import { formatCost } from '../../analysis/servers/server-words';
import type { Range } from '../../base/diagnostic';
import { count } from '../../base/figures';
import type { Progress } from '../../base/progress';
import type { SourceMap } from '../../trace/source-map';
import { MOST_TINTS, TINT_LEVELS, type LineHint, type LinesOfPolicy } from '../marks';
import { missesOf } from '../../analysis/token-totals';

interface Context {
  sourceMap?: SourceMap;
  progress: Progress;
}

/** The tokens that cost something, by level from the faintest. The trace's dearest request gets the strongest. */
export function costTints(analysis: ServerAnalysis, context: Context, lines: LinesOfPolicy): Range[][] {
  const dearest = analysis.played(lines.policy, context.progress).costs.reduce((a, b) => Math.max(a, b), 0);
  const levels = Array.from({ length: TINT_LEVELS }, (): Range[] => []);
  let seen = 0;
  for (const { token, cost } of tokenCosts(analysis, context, lines)) {
    if (++seen > MOST_TINTS) break;
    const share = Math.min(1, cost / token.count / dearest);
    if (cost > 0) levels[Math.ceil(share * TINT_LEVELS) - 1].push(token.range);
  }
  return levels;
}

/** One sum for each line that holds requests. */
export function costHints(analysis: ServerAnalysis, context: Context, lines: LinesOfPolicy): LineHint[] {
  const sums = new Map<number, { first: number; units: number }>();
  for (const { token, cost } of tokenCosts(analysis, context, lines)) {
    const { line } = token.range.start;
    const { first, units } = sums.get(line) ?? { first: token.first, units: 0 };
    sums.set(line, { first, units: units + cost });
  }
  return Array.from(sums, ([line, { first, units }]) => {
    const cost = formatCost(analysis.setup.space.units.value(units));
    const tooltip = `What ${lines.policy} pays on this line, which starts at request ${count(first + 1)}.`;
    return { line, label: `${lines.policy} pays ${cost}`, tooltip };
  });
}

function* tokenCosts(
  analysis: ServerAnalysis,
  { sourceMap, progress }: Context,
  { policy, firstLine, lastLine }: LinesOfPolicy,
) {
  const { costs } = analysis.played(policy, progress);
  for (const token of sourceMap?.tokensInLines(firstLine, lastLine) ?? []) {
    yield { token, cost: missesOf(token, costs, progress) };
  }
}
