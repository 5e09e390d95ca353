import { checkSpanWithin, type Span } from '../../buckets';
import type { Finished } from '../../model';
import type { QueryContext } from '../../query';
import type { CacheResult, WithSteps } from '../../results';
import type { Setup } from '../setup';

/** What the queries behind the paging views work from. */
export interface ViewContext extends Finished<CacheResult>, Pick<QueryContext, 'memo'> {
  setup: Setup;
}

export type FinishedPolicy = WithSteps<CacheResult>;

export function checkSpan({ setup }: ViewContext, span: Span): void {
  checkSpanWithin(setup.instance.requests.length, span);
}
