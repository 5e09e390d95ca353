import { ACTIONS, type Instance } from '../paging/policy';
import { DROP, MISS, READ, WRITE, type Accesses } from './opt/accesses';

export interface TraceAccesses {
  accesses: Accesses;
  /** The request that each step belongs to, unless they are the same. */
  requestOfStep?: Int32Array;
}

const KIND_OF_ACTION: Record<number, number> = {
  [ACTIONS.read]: READ,
  [ACTIONS.write]: WRITE,
  [ACTIONS.delete]: DROP,
  [ACTIONS.absent]: MISS,
};

/** An instance as OPT needs it, where each expiry and change of size is a step of its own. */
export function accessesOf(instance: Instance, warmup: number): TraceAccesses {
  const { requests, pageCount: keyCount, costs, events, sizes = new Float64Array(requests.length).fill(1) } = instance;
  if (!events) return { accesses: { keys: requests, keyCount, sizes, costs, countFrom: warmup } };

  const eachStep = (visit: (request: number, key: number, kind: number) => void) => {
    const lastSize = new Float64Array(keyCount);
    let expiry = 0;
    requests.forEach((key, request) => {
      while (events.expiredBefore[expiry] === request) visit(request, events.expired[expiry++], DROP);
      if (events.actions[request] === ACTIONS.skip) return;
      const kind = KIND_OF_ACTION[events.actions[request]];
      if (kind === READ || kind === WRITE) {
        if (lastSize[key] > 0 && lastSize[key] !== sizes[request]) visit(request, key, DROP);
        lastSize[key] = sizes[request];
      }
      visit(request, key, kind);
    });
  };
  let length = 0;
  eachStep(() => length++);
  const requestOfStep = new Int32Array(length);
  const steps = { keys: new Int32Array(length), sizes: new Float64Array(length), kinds: new Uint8Array(length) };
  let [step, countFrom] = [0, 0];
  eachStep((request, key, kind) => {
    if (request < warmup) countFrom++;
    steps.keys[step] = key;
    steps.kinds[step] = kind;
    steps.sizes[step] = kind === DROP ? 0 : sizes[request];
    requestOfStep[step++] = request;
  });
  const stepCosts = costs && Float64Array.from(requestOfStep, (request) => costs[request]);
  return { accesses: { ...steps, keyCount, costs: stepCosts, countFrom }, requestOfStep };
}
