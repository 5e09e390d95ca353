import { InputError } from '../../base/diagnostic';
import type { Progress } from '../../base/progress';
import type { Knowledge } from '../../knowledge/knowledge-picture';
import { knowledge, tableFor } from '../../paging/policies/knowledge';
import { NotExact, type Instance } from '../../paging/policy';
import { startExpectation } from '../../paging/start';

/** In about nanoseconds. */
const MOST_WORK = 5e9;

/** K2 or K3 after a request, counted from 1. */
export function pagingKnowledge(instance: Instance, request: number, progress: Progress): Knowledge {
  const table = tableFor(instance.cacheSize);
  if (!table) throw new InputError('There are knowledge states only for k = 2 or 3.');
  const expectation = startExpectation(knowledge, instance);
  if (!expectation.states) throw new Error('knowledge must have states');
  try {
    instance.requests.subarray(0, request).forEach((page, index) => {
      expectation.skip(page);
      if (expectation.work > MOST_WORK) throw new NotExact('it would take too long');
      progress(index / request);
    });
  } catch (error) {
    throw error instanceof NotExact ? new InputError(`Cannot follow knowledge this far: ${error.message}.`) : error;
  }
  return { table, states: expectation.states };
}
