import { carryOut } from '../analysis/plans';
import { auditSeries, auditSteps } from '../analysis/paging/theory/audit-views';
import { lookaheadPlan, type LookaheadCurve } from '../analysis/paging/theory/lookahead-curve';
import { offsetAt, typedOffset } from '../analysis/paging/theory/offset-views';
import { diffuseCurve, diffuseRatio } from '../theory/diffuse/diffuse';
import { generateTrace, type Recipe } from '../theory/generators/generate';
import { parseEpsilon, parsePolicy } from '../theory/inputs';
import { competitiveRatio } from '../theory/ratio/ratio';
import { toolQuery, traceQuery } from '../analysis/query';

export const theoryQueries = {
  generate: toolQuery((recipe: Recipe, progress) => [...generateTrace(recipe, progress)].join('')),
  ratio: toolQuery(({ policy, ...limits }: { policy: string; k: number; cap?: number }, progress) =>
    competitiveRatio(parsePolicy(policy), limits, progress),
  ),
  typedOffset: toolQuery(typedOffset),
  diffuse: toolQuery(({ k, epsilon }: { k: number; epsilon: string }, progress) =>
    diffuseRatio(k, parseEpsilon(epsilon), progress),
  ),
  diffuseCurve: toolQuery(({ k }: { k: number }, progress) => diffuseCurve(k, [], progress)),
  offsetAt: traceQuery('long', offsetAt),
  auditSeries: traceQuery('long', auditSeries),
  auditSteps: traceQuery('long', auditSteps),
  lookahead: traceQuery<undefined, LookaheadCurve>('long', ({ setup, progress }) =>
    carryOut(setup, lookaheadPlan(setup), progress),
  ),
};
