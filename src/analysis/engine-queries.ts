import { diffuseCurve, diffuseRatio } from '../theory/diffuse/diffuse';
import type { Recipe } from '../theory/generators/generate';
import { parseEpsilon } from '../theory/inputs';
import { auditSeries, auditSteps } from './audit-series';
import { resultsText, seriesText } from './exports';
import type { LookaheadCurve } from './lookahead-results';
import type { Word } from './model';
import { PAGING_QUERIES } from './paging/paging-queries';
import { carryOut } from './plans';
import { toolQuery, traceQuery } from './query';
import { SERVER_QUERIES } from './servers/server-queries';
import { targetsOf, type TargetQuestion } from './targets';

/** What the panel's views can ask the engine. Questions and answers are plain data. */
export const ENGINE_QUERIES = {
  resultsText: traceQuery('views', resultsText),
  seriesText: traceQuery('views', seriesText),
  lookahead: traceQuery<undefined, LookaheadCurve>('long', ({ analysis, progress }) =>
    carryOut(analysis.lookahead(), progress),
  ),
  auditSeries: traceQuery('long', auditSeries),
  auditSteps: traceQuery('long', auditSteps),
  // The curves beside it fill the long lane.
  target: traceQuery('views', ({ analysis, progress }, question: TargetQuestion) =>
    carryOut(targetsOf(analysis, question), progress),
  ),
  knowledge: traceQuery('views', ({ analysis, progress }, { request, policy }: { request: number; policy?: string }) =>
    analysis.knowledgeAt(request, progress, policy),
  ),
  generate: toolQuery(({ engine, progress }, recipe: Recipe) => [...engine.generate(recipe, progress)].join('')),
  ratio: toolQuery(({ engine, progress }, { policy, ...limits }: { policy: string; k: number; cap?: number }) =>
    engine.ratio(policy, limits, progress),
  ),
  differ: toolQuery(({ engine, progress }, { policies, k }: { policies: [string, string]; k: number }) =>
    engine.differ(...policies, k, progress),
  ),
  toolPolicies: toolQuery<undefined, Word[]>(({ engine }) =>
    engine.listPolicies().map(({ id, description }) => ({ word: id, description })),
  ),
  ratioPolicies: toolQuery<undefined, Word[]>(({ engine }) => engine.ratioPolicies()),
  diffuse: toolQuery(({ progress }, { k, epsilon }: { k: number; epsilon: string }) =>
    diffuseRatio(k, parseEpsilon(epsilon), progress),
  ),
  diffuseCurve: toolQuery(({ progress }, { k }: { k: number }) => diffuseCurve(k, [], progress)),
  ...PAGING_QUERIES,
  ...SERVER_QUERIES,
};
