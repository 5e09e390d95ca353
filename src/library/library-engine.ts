import { createEngine, type Engine, type Host } from '../analysis/engine';
import { POLICY_SETS } from '../analysis/results';
import { InputError } from '../base/diagnostic';
import { plainMemory, sharedMemory } from '../base/memory';
import { isPolicyFile, policyFromClass } from '../own/own-policy';
import type { Policy } from '../own/policy-api';
import { policyFilesIn, refusedPolicy } from '../own/policy-files';
import type { Trace } from '../trace/trace';

/** The id of a built-in policy, or a class of your own. */
export type PolicyChoice = string | (new () => Policy);

const NO_FILES = 'the library opens no policy files; import the class, and pass that';

/** In shared memory where there is any, so that a program can hand a trace's requests to threads of its own. */
export const host: Host = { memory: typeof SharedArrayBuffer === 'function' ? sharedMemory : plainMemory };
export const engine = createEngine({ host });

/** An engine that knows the classes among these policies, and the id of each policy. */
export function engineWith(chosen: readonly PolicyChoice[] = [], trace?: Trace): { engine: Engine; ids: string[] } {
  const files = (trace ? policyFilesIn(trace) : []).map((id) => refusedPolicy(id, NO_FILES));
  let policies = engine.policies.with(...files);
  const ids = chosen.map((policy) => {
    if (typeof policy === 'string' && isPolicyFile(policy)) throw new InputError(`${policy}: ${NO_FILES}`);
    if (typeof policy === 'string') return policy;
    if (typeof policy !== 'function') throw new InputError('A policy is an id or a class, and not an instance of one');
    let id = policy.name || 'own';
    // Ids ignore case, and a class called Mark must not pass for the built-in mark.
    while (policies.find(id) || POLICY_SETS.includes(id.toLowerCase())) id = `own-${id}`;
    policies = policies.with(policyFromClass(policy, id));
    return id;
  });
  return { engine: createEngine({ policies, host }), ids };
}
