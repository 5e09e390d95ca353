import { ServerAnalysis, type KeptRun } from './server-runs';
import { networkPicture } from './network';
import { costsCsv, serverResultsText } from './server-reports';
import type { ServerOutcome } from './server-results';
import { costSeries, paths, potentialSeries } from './server-series';
import { requireServerSetup, resolveServerSetup, type ServerSetupOptions } from './server-setup';
import { describeSetting } from './server-words';
import type { Span } from '../buckets';
import type { Diagnostic } from '../../base/diagnostic';
import { traceQuery, type QueryContext } from '../query';
import type { Summary } from '../../worker/snapshot';

export const serverQueries = {
  evaluateServers: traceQuery('long', evaluate),
  costSeries: serverQuery((analysis, { policies, ...span }: Span & { policies: string[] }) =>
    costSeries(analysis, span, policies),
  ),
  potentialSeries: serverQuery((analysis, span: Span, { progress }) => potentialSeries(analysis, span, progress)),
  serverPaths: serverQuery((analysis, { policy, ...span }: Span & { policy: string }, { progress }) =>
    paths(analysis, span, policy, progress),
  ),
  networkPicture: serverQuery((analysis, question: { request: number; policy: string }, { progress }) =>
    networkPicture(analysis, question, progress),
  ),
  serverState: serverQuery((analysis, { request, policies }: { request: number; policies: string[] }, { progress }) =>
    analysis.stateAt(request, progress, policies),
  ),
  serverResultsText: serverQuery(serverResultsText),
  costsCsv: serverQuery(costsCsv),
};

/** Runs that another thread has finished are taken over rather than made again. */
export function analysisOf(context: QueryContext): ServerAnalysis {
  const create = () => new ServerAnalysis(requireServerSetup(context.trace, optionsOf(context)));
  const analysis = context.memo('server analysis', create);
  for (const run of context.serverRuns) analysis.adopt(run);
  return analysis;
}

export function settleServers(context: QueryContext): {
  summary: Omit<Summary, 'skippedLines'>;
  diagnostics: Diagnostic[];
} {
  const { format, distinct } = context.trace;
  const { setup, diagnostics } = resolveServerSetup(context.trace, optionsOf(context));
  const standIn = { format, distinct, requests: 0, k: 0, policies: [], seed: '', warmup: 0 };
  if (!setup) return { summary: standIn, diagnostics };
  const { problem, space, k, policies, refusals } = setup;
  const servers = { metric: space.metric.kind, hasTasks: 'tasks' in problem, setting: describeSetting(setup) };
  return {
    summary: { ...standIn, requests: problem.requests.length, k, policies, ...servers },
    // A refusal of a policy that the trace does not name has no place, and shows among the results.
    diagnostics: [...diagnostics, ...refusals.filter(({ range }) => range)],
  };
}

function evaluate(context: QueryContext, { policy }: { policy: string }): { outcome: ServerOutcome; run?: KeptRun } {
  const analysis = analysisOf(context);
  const [outcome] = analysis.compare({ policies: [policy] }, context.progress);
  return { outcome, run: analysis.kept(policy, context.memory) };
}

/** The settings' cache size and policies, and the panel's other controls, are for paging. */
function optionsOf({ overrides, sourceMap }: QueryContext): ServerSetupOptions {
  return { choices: { policies: overrides.policies }, sourceMap };
}

function serverQuery<Params, Result>(
  answer: (analysis: ServerAnalysis, params: Params, context: QueryContext) => Result,
) {
  return traceQuery('views', (context, params: Params) => answer(analysisOf(context), params, context));
}
