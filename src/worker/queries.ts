import { ENGINE_QUERIES } from '../analysis/engine-queries';
import { carryOut } from '../analysis/plans';
import { reuseDistances } from '../analysis/profile-reuse';
import { textQuery, traceQuery } from '../analysis/query';
import { withOpt, type Choices } from '../analysis/results';
import type { TableOptions } from '../analysis/tables';
import type { Position } from '../base/diagnostic';
import { commonPages } from '../language/completion';
import { lineHints, tints } from '../language/tints-and-hints';
import { occurrences, requestAt } from '../language/navigation';
import { readChoicesIn, type ReadChoices } from '../language/read-choices';
import { REPORT_QUERIES } from '../report/report-queries';
import { profileTrace } from '../trace/profile';
import type { Token } from '../trace/source-map';
import type { Trace } from '../trace/trace';
import { CONVERSION_QUERIES } from './conversion-queries';
import { GENERATOR_QUERIES } from './generator-queries';

/** Everything that the extension and the panel can ask of a worker. */
export const QUERIES = {
  ...ENGINE_QUERIES,

  // The steps by which a snapshot is filled in.
  columnsToReread: textQuery(({ engine, trace }, choices: Choices & ReadChoices) =>
    engine.columnsToReread(trace, choices, readChoicesIn(choices)),
  ),
  settle: textQuery(({ trace, settled: { analysis, diagnostics } }, table: TableOptions | undefined) => ({
    summary: analysis && { ...analysis.summary, hasSizes: hasSizes(trace) },
    table: analysis?.resultsTable([], 'panel', table),
    // A refusal of a policy that the trace does not name has no place, and shows among the results.
    diagnostics: [...diagnostics, ...(analysis?.refusals?.filter(({ range }) => range) ?? [])],
  })),
  evaluate: traceQuery(
    'long',
    ({ analysis, progress }, { policy }: { policy: string }) =>
      carryOut(analysis.compare({ policies: [policy], steps: true, record: true }), progress)[0],
  ),
  resultsTable: traceQuery('text', ({ analysis, outcomes }, options: TableOptions | undefined) =>
    analysis.resultsTable(
      withOpt(analysis.summary.policies).flatMap((id) => outcomes.get(id) ?? []),
      'panel',
      options,
    ),
  ),

  profile: traceQuery('views', ({ trace }) => profileTrace(trace)),
  reuseDistances: traceQuery('long', ({ trace, progress }) => reuseDistances(trace, progress)),

  tokenAt: textQuery(({ sourceMap }, position: Position) => sourceMap?.tokenAt(position)),
  rangeOf: textQuery(({ sourceMap }, { request }: { request: number }) => sourceMap?.rangeOf(request - 1)),
  requestAt: textQuery(requestAt),
  occurrences: textQuery(occurrences),
  commonPages: textQuery(commonPages),
  policies: textQuery(({ engine, trace }, choices: Choices | undefined) => engine.listPolicies(trace, choices)),
  tints: traceQuery('text', tints),
  lineHints: traceQuery('text', lineHints),
  hover: traceQuery('hover', (context, token: Token) => context.analysis.hover(token, context)),
  prepareHovers: traceQuery('hover', ({ analysis, progress }) => analysis.prepareStates?.(progress)),
  ...CONVERSION_QUERIES,
  ...GENERATOR_QUERIES,
  ...REPORT_QUERIES,
};

function hasSizes({ availableColumns, directives }: Trace): boolean {
  return availableColumns?.includes('size') || directives.some(({ name }) => name === 'size');
}

export type QueryName = keyof typeof QUERIES;
export type QueryParams<Name extends QueryName> = Parameters<(typeof QUERIES)[Name]['answer']>[1];
export type QueryResult<Name extends QueryName> = Awaited<ReturnType<(typeof QUERIES)[Name]['answer']>>;
