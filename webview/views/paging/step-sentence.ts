import { byteSize } from '../../../src/analysis/capacities';
import type { FrameColumn } from '../../../src/analysis/paging/views/frames';
import { namedPages, outcomeWords } from '../../../src/analysis/paging/views/step-words';
import { figure } from '../../../src/base/figures';
import { h, pageName, type Child } from '../../ui/dom';

/** What one request of the frame table does, and why. */
export function stepSentence(column: FrameColumn): Child[] {
  const { request, page, size, action, victims, dropped = [], note } = column;
  const facts = [size !== undefined && byteSize(size), action].filter(Boolean).join(', ');
  return [
    h('b', {}, `Request ${figure(request)}: `),
    victims ? 'object ' : 'page ',
    pageName(page),
    facts && ` (${facts})`,
    ...outcomeWords(column, pageName),
    ...(dropped.length > 0
      ? [' Dropped as expired, replaced or deleted: ', ...namedPages(dropped, pageName), '.']
      : []),
    note && h('span', { class: 'muted' }, ` (${note})`),
  ];
}
