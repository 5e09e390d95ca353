import { ignoreProgress, type Progress } from '../../../base/progress';
import type { Quantity } from '../../../theory/arithmetic';
import { audit, byColumn, type Audit, type AuditColumn } from '../../../theory/audit/audit';
import { AUDITABLE, PROOFS } from '../../../theory/audit/proofs';
import type { PolicyFailure } from '../../results';
import type { Setup } from '../setup';
import { knownPolicy } from '../tasks';

export interface AuditStep extends Record<AuditColumn, Quantity> {
  /** Counted from 1. */
  request: number;
  page: string;
  /** Whether the true OPT misses. A policy that forgives may be charged at other times, and no more in all. */
  optPays: boolean;
  forgiven: boolean;
}

/** Those of the setup's policies that have a potential argument, or else all that have one at this k. */
export function policiesToAudit({ policies, k }: Setup): string[] {
  const chosen = policies.filter((id) => PROOFS.has(id));
  return chosen.length > 0 ? chosen : AUDITABLE.filter((id) => !knownPolicy(id).refuses?.(k));
}

/** From the first request: the argument has no use for a warm-up. */
export function auditPolicy(setup: Setup, id: string, progress: Progress = ignoreProgress): Audit | PolicyFailure {
  const policy = knownPolicy(id);
  const proof = PROOFS.get(id);
  const failure = (error: string) => ({ policy: id, k: setup.k, error });
  if (!proof) return failure(`no potential argument to audit; there is one for ${AUDITABLE.join(', ')}`);
  const refusal = policy.refuses?.(setup.k);
  if (refusal) return failure(refusal);
  if (setup.instance.pageCount < setup.k)
    return failure(`the trace's ${setup.instance.pageCount} pages never fill the cache, so there is nothing to audit`);
  return audit({ policy, proof, instance: setup.instance }, progress);
}

export function auditStep(setup: Setup, { columns, fractions, forgiven, optPays }: Audit, index: number): AuditStep {
  return {
    request: index + 1,
    page: setup.nameOf(setup.instance.requests[index]),
    ...byColumn((column) => ({ value: columns[column][index], fraction: fractions?.[column][index] })),
    optPays: optPays[index],
    forgiven: forgiven[index],
  };
}
