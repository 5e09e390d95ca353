import { ACTIONS, type Instance } from '../../paging/policy';
import type { ObjectsState } from '../results';

const ACTION_WORDS: Record<number, string | undefined> = {
  [ACTIONS.write]: 'write',
  [ACTIONS.delete]: 'delete',
  [ACTIONS.absent]: 'no such object',
  [ACTIONS.skip]: 'skipped',
};

/** The size and cost of a request, counted from 0, and what it does if it is no plain read. */
export function factsOf(
  { sizes, costs, events, cacheSize }: Instance,
  index: number,
): Pick<ObjectsState, 'size' | 'cost' | 'action'> {
  const action = events?.actions[index] ?? ACTIONS.read;
  if (action === ACTIONS.delete || action === ACTIONS.skip) return { action: ACTION_WORDS[action] };
  const size = sizes?.[index];
  const tooLarge = size !== undefined && size > cacheSize ? 'larger than the cache' : undefined;
  return { size, cost: costs?.[index], action: ACTION_WORDS[action] ?? tooLarge };
}
