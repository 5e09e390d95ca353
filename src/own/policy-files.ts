import { InputError } from '../base/diagnostic';
import { policiesInside } from '../paging/policies/combiners';
import type { Policy } from '../paging/policy';
import type { Trace } from '../trace/trace';
import { isPolicyFile, listing, policyFromSource, type PolicySource } from './own-policy';

/** What a front end makes of a path. Naming a file never runs it: without consent there is only the `refusal`. */
export type PolicyFile = PolicySource | { id: string; refusal: string };

/** The paths among the chosen policies, or else among those that the trace names, also inside a combiner. */
export function policyFilesIn({ directives }: Pick<Trace, 'directives'>, chosen?: readonly string[]): string[] {
  const named = directives.find(({ name }) => name === 'policies')?.values.map(({ text }) => text);
  return [...new Set((chosen ?? named)?.flatMap(policiesInside))].filter(isPolicyFile);
}

export async function loadPolicyFile(file: PolicyFile): Promise<Policy> {
  return 'refusal' in file ? refusedPolicy(file.id, file.refusal) : policyFromSource(file);
}

export function refusedPolicy(id: string, refusal: string): Policy {
  const createCache = () => {
    throw new InputError(refusal);
  };
  return { ...listing(id), takesSizes: true, refuses: () => refusal, createCache };
}
