import type { Policy } from '../paging/policy';
import { diffuseAgainst, diffuseCurve, diffuseRefusal } from '../theory/diffuse/diffuse';
import type { Recipe } from '../theory/generators/generate';
import { parseEpsilon } from '../theory/inputs';
import type { RatioLimits } from '../theory/ratio/ratio';
import { auditSeries, auditSteps } from './audit-series';
import { resultsText, seriesText } from './exports';
import type { LookaheadCurve } from './lookahead-results';
import type { Word } from './model';
import type { NoiseCurve } from './noise';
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
  noise: traceQuery<undefined, NoiseCurve>('long', ({ engine, analysis, progress }) =>
    carryOut(engine.noise(analysis), progress),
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
  ratio: toolQuery(({ engine, progress }, { policy, ...limits }: { policy: string } & RatioLimits) =>
    engine.ratio(policy, limits, progress),
  ),
  differ: toolQuery(({ engine, progress }, { policies, k }: { policies: [string, string]; k: number }) =>
    engine.differ(...policies, k, progress),
  ),
  differPolicies: policiesQuery(() => true),
  ratioPolicies: toolQuery<undefined, Word[]>(({ engine }) => engine.ratioPolicies()),
  diffuse: toolQuery(({ engine, progress }, { policy, k, epsilon }: { policy: string; k: number; epsilon: string }) =>
    diffuseAgainst(engine.policies.get(policy), { k, epsilon: parseEpsilon(epsilon) }, progress),
  ),
  diffuseCurve: toolQuery(({ engine, progress }, { policy, k }: { policy: string; k: number }) =>
    diffuseCurve(k, [], progress, engine.policies.get(policy)),
  ),
  diffusePolicies: policiesQuery((policy) => !diffuseRefusal(policy)),
  ...PAGING_QUERIES,
  ...SERVER_QUERIES,
};

/** For a tool's list of policies. */
function policiesQuery(suits: (policy: Policy) => boolean) {
  return toolQuery<undefined, Word[]>(({ engine }) =>
    engine.policies.listed.filter(suits).map(({ id, description }) => ({ word: id, description })),
  );
}
