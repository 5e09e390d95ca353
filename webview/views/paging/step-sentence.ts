import { byteSize } from '../../../src/analysis/capacities';
import type { FrameColumn } from '../../../src/analysis/paging/views/frames';
import { figure, plural } from '../../../src/base/figures';
import { h, pageName, type Child } from '../../ui/dom';

const MOST_NAMED = 3;

/** What one request of the frame table does, and why. */
export function stepSentence(column: FrameColumn): Child[] {
  const { request, page, size, action, victims, dropped = [], note } = column;
  const facts = [size !== undefined && byteSize(size), action].filter(Boolean).join(', ');
  return [
    h('b', {}, `Request ${figure(request)}: `),
    victims ? 'object ' : 'page ',
    pageName(page),
    facts && ` (${facts})`,
    ...outcomeOf(column),
    ...(dropped.length > 0 ? [' Dropped as expired, replaced or deleted: ', ...named(dropped), '.'] : []),
    note && h('span', { class: 'muted' }, ` (${note})`),
  ];
}

function outcomeOf({ hit, action, frame, victim, victims, alsoEvicted, reason }: FrameColumn): Child[] {
  const place = `frame ${figure(frame + 1)}`;
  const verb = !hit ? ' misses' : ' is not counted';
  if (hit && !action) return [` is a hit in ${place}.`];
  if (victim === undefined) {
    if (frame < 0) return [verb, hit ? '.' : ' and is not loaded.'];
    return [verb, hit ? `, and is now in ${place}.` : ` and takes ${place}, which was free.`];
  }
  if (victims && victims.length > 1) {
    const list = [`, and ${plural(victims.length, 'object')} are evicted to make room: `, ...named(victims)];
    return [verb, ...list, `. The last goes because ${reason}.`];
  }
  if (alsoEvicted) return [verb, `, and all ${figure(alsoEvicted + 1)} pages are evicted because ${reason}.`];
  return [verb, `, and ${victims ? 'object' : 'page'} `, pageName(victim), ` is evicted because ${reason}.`];
}

/** A long list keeps its last, which the reason is about. */
function named(pages: string[]): Child[] {
  const names: Child[] = pages.map((page) => pageName(page));
  if (names.length > MOST_NAMED + 1) names.splice(MOST_NAMED - 1, names.length - MOST_NAMED, '…');
  return names.flatMap((name, index) => [index > 0 && ', ', name]);
}
