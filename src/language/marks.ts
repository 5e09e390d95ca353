// What the editor shows of a policy's misses in the text itself.
import { finished, type ViewContext } from '../analysis/paging/views/view-context';
import type { Range } from '../base/diagnostic';
import { chance, count, figure, plural } from '../base/figures';
import type { SourceMap, Token } from '../trace/source-map';
import { missesOf } from '../analysis/token-totals';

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

type Context = ViewContext & { sourceMap?: SourceMap };

export const TINT_LEVELS = 5;
/** More than a screen can show. */
export const MOST_TINTS = 10_000;
/** VS Code cuts a line's hints at 43 characters. */
const LONGEST_HINT = 43;

/** The tokens that may miss, by level from the faintest. Only a certain miss gets the strongest. */
export function tints(context: Context, { policy, firstLine, lastLine }: LinesOfPolicy): Range[][] {
  const { steps } = finished(context, policy);
  const levels = Array.from({ length: TINT_LEVELS }, (): Range[] => []);
  let seen = 0;
  for (const token of context.sourceMap?.tokensInLines(firstLine, lastLine) ?? []) {
    if (++seen > MOST_TINTS) break;
    const probability = missesOf(token, steps, context.progress) / token.count;
    if (probability > 0) levels[Math.floor(Math.min(1, probability) * (TINT_LEVELS - 1))].push(token.range);
  }
  return levels;
}

/** One summary for each line that holds requests. */
export function lineHints(context: Context, { policy, firstLine, lastLine }: LinesOfPolicy): LineHint[] {
  const { steps, method, runs = 0 } = finished(context, policy);
  const lines = new Map<number, { requests: number; misses: number; first: Token }>();
  for (const token of context.sourceMap?.tokensInLines(firstLine, lastLine) ?? []) {
    const sums = lines.get(token.range.start.line) ?? { requests: 0, misses: 0, first: token };
    sums.requests += token.count;
    sums.misses += missesOf(token, steps, context.progress);
    lines.set(token.range.start.line, sums);
  }
  return Array.from(lines, ([line, { requests, misses, first }]) => {
    const summary = `${lineSummary(misses, requests)}${method === 'sampled' ? ' (sampled)' : ''}`;
    const label = policy.length + 2 + summary.length > LONGEST_HINT ? summary : `${policy}: ${summary}`;
    const source = method === 'sampled' ? `sampled over ${plural(runs, 'run')}` : 'exact';
    const warmup = first.first < context.setup.warmup ? ' The warm-up is included here, though not in the totals.' : '';
    const tooltip = `Expected misses of ${policy} on this line, which starts at request ${count(first.first + 1)}: ${figure(misses, 6)} (${source}).${warmup}`;
    return { line, label, tooltip };
  });
}

function lineSummary(misses: number, requests: number): string {
  if (requests > 1) return `${figure(misses, misses < 1000 ? 2 : 0)} of ${count(requests)} miss`;
  return misses === 0 ? 'hit' : misses === 1 ? 'miss' : `P(miss) ${chance(misses)}`;
}
