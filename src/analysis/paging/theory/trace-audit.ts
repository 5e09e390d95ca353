import { ignoreProgress, type Progress } from '../../../base/progress';
import { audit, type Audit } from '../../../theory/audit/audit';
import { AUDITABLE, PROOFS } from '../../../theory/audit/proofs';
import type { PolicyFailure } from '../../results';
import type { Setup } from '../setup';

/** Those of the setup's policies that have a potential argument, or else all that have one at this k. */
export function policiesToAudit({ policies, k, catalog }: Setup): string[] {
  const chosen = policies.filter((id) => PROOFS.has(id));
  return chosen.length > 0
    ? chosen
    : AUDITABLE.filter((id) => !PROOFS.get(id)?.isExtra && !catalog.get(id).refuses?.(k));
}

/** From the first request: the argument has no use for a warm-up. */
export function auditPolicy(setup: Setup, id: string, progress: Progress = ignoreProgress): Audit | PolicyFailure {
  const policy = setup.catalog.get(id);
  const proof = PROOFS.get(id);
  const failure = (error: string) => ({ policy: id, k: setup.k, error });
  if (!proof) return failure(`no potential argument to audit; there is one for ${AUDITABLE.join(', ')}`);
  const refusal = policy.refuses?.(setup.k);
  if (refusal) return failure(refusal);
  if (setup.instance.pageCount < setup.k)
    return failure(`the trace's ${setup.instance.pageCount} pages never fill the cache, so there is nothing to audit`);
  return audit({ policy, proof, instance: setup.instance }, progress);
}
