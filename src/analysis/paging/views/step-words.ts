import { figure, plural } from '../../../base/figures';
import type { FrameColumn } from './frames';

const MOST_NAMED = 3;

/** What a request does and why, as the rest of a sentence that starts with its page. `name` sets the name of a page. */
export function outcomeWords<Name>(column: FrameColumn, name: (page: string) => Name): (string | Name)[] {
  const { hit, action, frame, victim, victims, alsoEvicted, reason } = column;
  const place = `frame ${figure(frame + 1)}`;
  const verb = !hit ? ' misses' : ' is not counted';
  if (hit && !action) return [` is a hit in ${place}.`];
  if (victim === undefined) {
    if (frame < 0) return [verb, hit ? '.' : ' and is not loaded.'];
    return [verb, hit ? `, and is now in ${place}.` : ` and takes ${place}, which was free.`];
  }
  if (victims && victims.length > 1) {
    const list = [`, and ${plural(victims.length, 'object')} are evicted to make room: `, ...namedPages(victims, name)];
    return [verb, ...list, `. The last goes because ${reason}.`];
  }
  if (alsoEvicted) return [verb, `, and all ${figure(alsoEvicted + 1)} pages are evicted because ${reason}.`];
  return [verb, `, and ${victims ? 'object' : 'page'} `, name(victim), ` is evicted because ${reason}.`];
}

/** A long list keeps its last, which the reason is about. */
export function namedPages<Name>(pages: string[], name: (page: string) => Name): (string | Name)[] {
  const names: (string | Name)[] = pages.map((page) => name(page));
  if (names.length > MOST_NAMED + 1) names.splice(MOST_NAMED - 1, names.length - MOST_NAMED, '…');
  return names.flatMap((part, index) => (index > 0 ? [', ', part] : [part]));
}
