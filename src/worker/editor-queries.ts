import { isServerTrace } from '../analysis/servers/server-directives';
import { StateIndex } from '../analysis/paging/state';
import { commonPages } from '../language/completion';
import { hoverText } from '../analysis/paging/paging-hover';
import { lineHints, tints, type LinesOfPolicy } from '../language/marks';
import { occurrences, requestAt } from '../language/navigation';
import { costHints, costTints } from '../language/servers/cost-marks';
import { serverHoverText } from '../analysis/servers/server-hover';
import type { Position } from '../base/diagnostic';
import type { Token } from '../trace/source-map';
import { textQuery, traceQuery, type QueryContext } from '../analysis/query';
import { analysisOf } from '../analysis/servers/server-queries';

export const editorQueries = {
  tokenAt: textQuery(({ sourceMap }, position: Position) => sourceMap?.tokenAt(position)),
  rangeOf: textQuery(({ sourceMap }, { request }: { request: number }) => sourceMap?.rangeOf(request - 1)),
  requestAt: textQuery(requestAt),
  occurrences: textQuery(occurrences),
  commonPages: textQuery(commonPages),
  tints: traceQuery('text', (context, lines: LinesOfPolicy) =>
    isServerTrace(context.trace) ? costTints(analysisOf(context), context, lines) : tints(context, lines),
  ),
  lineHints: traceQuery('text', (context, lines: LinesOfPolicy) =>
    isServerTrace(context.trace) ? costHints(analysisOf(context), context, lines) : lineHints(context, lines),
  ),
  hover: traceQuery('hover', (context, token: Token) =>
    isServerTrace(context.trace)
      ? serverHoverText(analysisOf(context), token, context.progress)
      : hoverText(context, token, stateIndex(context).at(token.first + 1, context.progress)),
  ),
  prepareHovers: traceQuery('hover', (context) => {
    if (!isServerTrace(context.trace)) stateIndex(context).warm(Infinity, context.progress);
  }),
};

function stateIndex(context: QueryContext): StateIndex {
  return context.memo('state index', () => new StateIndex(context.setup));
}
