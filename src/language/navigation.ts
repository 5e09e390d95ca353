import type { Position, Range } from '../base/diagnostic';
import type { SourceMap } from '../trace/source-map';
import type { Trace } from '../trace/trace';

interface Context {
  trace: Trace;
  sourceMap?: SourceMap;
}

/** Highlights are for the eye, so only the text around the cursor is searched. */
const LINES_SEARCHED_EACH_WAY = 1000;
const MOST_TOKENS_SEARCHED = 100_000;

/** The request at the cursor, from 1. In a repeat, `current` stays if it is one of the token's requests. */
export function requestAt(
  { sourceMap }: Context,
  { position, current }: { position: Position; current?: number },
): number | undefined {
  if (!sourceMap) return undefined;
  const token = sourceMap.tokenAt(position) ?? nearestOnLine(sourceMap, position);
  if (!token) return undefined;
  return current !== undefined && sourceMap.tokenOf(current - 1)?.first === token.first ? current : token.first + 1;
}

function nearestOnLine(sourceMap: SourceMap, { line, column }: Position) {
  let nearest;
  for (const token of sourceMap.tokensInLines(line, line)) {
    if (nearest && token.range.start.column > column) break;
    nearest = token;
  }
  return nearest;
}

/** The tokens that request the same page as the one at the cursor, however it is spelt. */
export function occurrences({ trace: { requests }, sourceMap }: Context, position: Position): Range[] {
  const chosen = sourceMap?.tokenAt(position);
  if (!sourceMap || !chosen) return [];
  if (chosen.span > 1 || requests.length === 0) return [chosen.range];
  const page = requests[chosen.first];
  const found: Range[] = [];
  let searched = 0;
  const { line } = position;
  for (const { first, span, range } of sourceMap.tokensInLines(
    line - LINES_SEARCHED_EACH_WAY,
    line + LINES_SEARCHED_EACH_WAY,
  )) {
    if (first > chosen.first && ++searched > MOST_TOKENS_SEARCHED) break;
    if (span === 1 ? requests[first] === page : requests.subarray(first, first + span).includes(page))
      found.push(range);
  }
  return found;
}
