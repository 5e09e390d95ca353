// The papers' arguments, followed along a server trace.
import { InputError } from '../../base/diagnostic';
import { partOf, type Progress } from '../../base/progress';
import { knowledgePicture, type KnowledgePicture } from '../../knowledge/knowledge-picture';
import { LIMITS } from '../../servers/server-limits';
import type { Audit } from '../../theory/audit/audit';
import { AUDITABLE_SERVERS, auditServers } from '../../theory/audit/server-audit';
import type { LookaheadCurve } from '../lookahead-results';
import { succeeded, type PolicyFailure } from '../results';
import type { ServerRuns } from './server-runs';

const LOOKAHEADS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 16, 32, 64];

/** By default, those of the trace's policies that have a potential argument, or else all that have one here. */
export function auditAll(
  runs: ServerRuns,
  policies: readonly string[] | undefined,
  progress: Progress,
): (Audit | PolicyFailure)[] {
  const { problem, space, k } = runs.setup;
  if ('tasks' in problem) throw new InputError('No algorithm for task systems has a potential argument to audit.');
  const able = AUDITABLE_SERVERS.filter((id) => !runs.failure(id));
  const chosen = runs.setup.policies.filter((id) => AUDITABLE_SERVERS.includes(id));
  const audited = policies ?? [chosen, able].find((list) => list.length > 0) ?? AUDITABLE_SERVERS;
  return audited.map((policy, index) => {
    if (!AUDITABLE_SERVERS.includes(policy))
      return { policy, k, error: `no potential argument to audit; there is one for ${AUDITABLE_SERVERS.join(', ')}` };
    const failure = runs.failure(policy) ?? runs.failure('opt');
    if (failure) return { ...failure, policy };
    const runOf = (id: string) => runs.played(id, () => progress(index / audited.length));
    return auditServers(
      { policy, problem, perOne: space.units.perOne, runOf },
      partOf(progress, index, audited.length),
    );
  });
}

/** Theorem 3.1 of Koutsoupias and Papadimitriou: in a task system, a lookahead of ℓ is worth a factor of at most 2ℓ + 1. */
export function taskLookahead(
  runs: ServerRuns,
  asked: readonly number[] | undefined,
  progress: Progress,
): LookaheadCurve {
  const { problem, k } = runs.setup;
  if (!('tasks' in problem))
    throw new InputError('Lookahead is for paging and task systems, and this trace has no @task.');
  const isUseful = (length: number) =>
    length < Math.max(2, problem.requests.length) && !runs.failure(`lookahead:${length}`);
  const lengths = asked ?? LOOKAHEADS.filter(isUseful);
  const unfit = lengths.find((length) => !Number.isInteger(length) || length < 0 || length > LIMITS.lookahead);
  if (unfit !== undefined) throw new InputError(`A lookahead must be from 0 to ${LIMITS.lookahead}, not ${unfit}`);
  const policies = ['opt', ...lengths.flatMap((length) => [`lookahead:${length}`, `follow:${length}`])];
  const [optMisses, ...costs] = runs.compare({ policies }, progress).map((outcome) => {
    if (!succeeded(outcome)) throw new InputError(outcome.error);
    return outcome.cost;
  });
  const points = lengths.map((lookahead, index) => {
    const [misses, followerMisses] = costs.slice(2 * index);
    return {
      lookahead,
      misses,
      followerMisses,
      ratio: misses === 0 ? null : followerMisses / misses,
      bound: 2 * lookahead + 1,
    };
  });
  return { k, optMisses, points, words: { measure: 'Costs', bound: '2ℓ + 1' } };
}

export function serverKnowledgeAt(
  runs: ServerRuns,
  request: number,
  policy: string,
  progress: Progress,
): KnowledgePicture {
  runs.checkRequest(request);
  const { knowledge, sampled } = runs.played(policy, progress);
  if (!knowledge)
    throw new InputError(
      sampled ? `${policy} is sampled here, so it has no exact mixture.` : `${policy} has no knowledge states.`,
    );
  return knowledgePicture(knowledge(request), runs.setup.space.nameOf);
}
