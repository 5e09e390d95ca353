import type { Instance } from '../../../paging/policy';
import type { Span } from '../../buckets';
import { checkSpan, type ViewContext } from './view-context';

export interface Phases {
  /** How many marking phases start in the span, apart from the trace's first. */
  count: number;
  /** Their first requests; empty if there are too many to draw. */
  starts: number[];
}

const MOST_DRAWN = 100;

export function phases(context: ViewContext, span: Span): Phases {
  checkSpan(context, span);
  const starts = phaseStartsIn(context, span);
  return { count: starts.length, starts: starts.length > MOST_DRAWN ? [] : [...starts] };
}

export function phaseStartsIn(context: ViewContext, { from, to }: Span): Int32Array {
  const all = context.memo('phases', () => phaseStarts(context.setup.instance));
  return all.filter((request) => request >= from && request <= to);
}

/** A phase is a longest stretch of at most k distinct pages. The initial pages count toward the first. */
function phaseStarts({ requests, initial, pageCount, cacheSize }: Instance): Int32Array {
  const lastPhaseOf = new Int32Array(pageCount);
  const starts = new Int32Array(Math.ceil(requests.length / cacheSize));
  let phase = 1;
  let marked = initial.length;
  for (const page of initial) lastPhaseOf[page] = phase;
  for (let i = 0; i < requests.length; i++) {
    if (lastPhaseOf[requests[i]] === phase) continue;
    if (marked++ === cacheSize) {
      starts[phase++ - 1] = i + 1;
      marked = 1;
    }
    lastPhaseOf[requests[i]] = phase;
  }
  return starts.subarray(0, phase - 1);
}
