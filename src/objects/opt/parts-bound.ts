import type { Progress } from '../../base/progress';
import { BitTree } from '../../paging/structures/bit-tree';
import { NO_GAP, type Packing, REPORT_EVERY, roomAt } from './gaps';

/**
 * No schedule saves more bytes than a cache that may hold parts of objects. There each byte is a page, so Belady's rule
 * is the best: cut just enough from the object needed last.
 */
export function mostSavedByParts(packing: Packing, progress: Progress): number {
  const { gaps, capacity } = packing;
  const { sizes, endOf } = gaps;
  // Both go by the request at which an object is next needed. Past requests stay in the set, but are never its last.
  const parts = new Float64Array(sizes.length);
  const cached = new BitTree(sizes.length);
  let held = 0;
  let saved = 0;
  for (let request = 0; request < sizes.length; request++) {
    if (request % REPORT_EVERY === 0) progress(request / sizes.length);
    saved += parts[request];
    held -= parts[request];
    const room = roomAt(packing, request);
    while (held > room) {
      const last = cached.floor(sizes.length - 1);
      const cut = Math.min(parts[last], held - room);
      held -= cut;
      parts[last] -= cut;
      if (parts[last] === 0) cached.delete(last);
    }
    const end = endOf[request];
    if (end === NO_GAP || sizes[request] > capacity) continue;
    parts[end] = sizes[request];
    held += sizes[request];
    cached.add(end);
  }
  return saved;
}
