import { partOf, type Progress } from '../../base/progress';
import { mostSavedByArea } from './area-bound';
import type { Packing, Schedule } from './gaps';
import { keepWhatFits, mostBytesSaved } from './greedy-gaps';
import { RoomTree } from './room-tree';

/** A schedule, and what no schedule can save more than. */
export interface Bracket {
  schedule: Schedule;
  mostSaved: number;
}

/** Bounds in O(n log n). They meet if all gaps have one size and one value. */
export function bracket(packing: Packing, progress: Progress): Bracket {
  const { gaps, goal } = packing;
  const { ends } = gaps;
  const room = new RoomTree(packing);
  if (gaps.commonSize !== undefined && ends.every((end) => gaps.value(end, goal) === gaps.value(ends[0], goal))) {
    // This is plain paging, where keeping gaps by earliest end saves as much as Belady's rule.
    const schedule = keepWhatFits(packing, ends, room, progress);
    return { schedule, mostSaved: schedule.saved };
  }
  if (goal === 'bytes') {
    const schedule = keepWhatFits(packing, ends, room, partOf(progress, 0, 2));
    return { schedule, mostSaved: mostBytesSaved(packing, room, partOf(progress, 1, 2)) };
  }
  const schedule = keepWhatFits(packing, gaps.bestFirst(goal), room, progress);
  return { schedule, mostSaved: mostSavedByArea(packing) };
}
