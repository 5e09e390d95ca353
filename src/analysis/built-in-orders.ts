// The orders that need neither a user's policy nor another model, for a thread that would rather not load the engine.
import type { Progress } from '../base/progress';
import { BUILT_IN_POLICIES } from '../paging/built-in-policies';
import { ORDERS_MODEL, perform, type PagingOrder } from './paging/tasks';
import type { Order } from './plans';

export const BUILT_IN_ORDERS = {
  takes: (order: Order) => order.model === ORDERS_MODEL,
  perform: (order: Order, progress: Progress): unknown => perform(order as PagingOrder, BUILT_IN_POLICIES, progress),
};
