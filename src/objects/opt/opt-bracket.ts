import { partOf, type Progress } from '../../base/progress';
import { mostSavedByArea } from './area-bound';
import type { Packing, Schedule } from './gaps';
import { keepWhatFits } from './greedy-gaps';
import { mostSavedByParts } from './parts-bound';

/** A schedule, and what no schedule can save more than. */
export interface Bracket {
  schedule: Schedule;
  mostSaved: number;
}

/** Bounds in O(n log n). They meet if all gaps have one size and one value. */
export function bracket(packing: Packing, progress: Progress): Bracket {
  const { gaps, goal } = packing;
  const { ends } = gaps;
  if (gaps.commonSize !== undefined && ends.every((end) => gaps.value(end, goal) === gaps.value(ends[0], goal))) {
    // This is plain paging, where keeping gaps by earliest end saves as much as Belady's rule.
    const schedule = keepWhatFits(packing, ends, progress);
    return { schedule, mostSaved: schedule.saved };
  }
  if (goal === 'bytes') {
    const schedule = keepWhatFits(packing, ends, partOf(progress, 0, 2));
    return { schedule, mostSaved: mostSavedByParts(packing, partOf(progress, 1, 2)) };
  }
  const schedule = keepWhatFits(packing, gaps.bestFirst(goal), progress);
  return { schedule, mostSaved: mostSavedByArea(packing) };
}
