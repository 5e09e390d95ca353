import type { Query } from '../analysis/query';
import { QUERIES, type QueryName } from './queries';

/** All that is needed to send a query, without the code that answers it. */
export const ROUTES = Object.fromEntries(
  Object.entries(QUERIES).map(([name, { lane, needs }]) => [name, { lane, needs }]),
) as Record<QueryName, Pick<Query<never, unknown>, 'lane' | 'needs'>>;
