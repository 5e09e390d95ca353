import { lengthOf, type Span } from '../../src/analysis/buckets';
import { h, styled } from './dom';
import { requestsText } from '../../src/plots/captions';
import type { Control } from './toolkit';

/** Moves a window over the requests. It is a slider, since browsers cannot scroll over more than some million pixels. */
export function scrollbar(label: string, onScroll: (from: number) => void): Control<Span & { last: number }> {
  const element = h('input', { type: 'range', class: 'scrollbar', min: 1, 'aria-label': label });
  element.addEventListener('input', () => onScroll(element.valueAsNumber));
  return {
    element,
    set(span) {
      element.hidden = lengthOf(span) >= span.last;
      element.max = String(span.last - lengthOf(span) + 1);
      element.value = String(span.from);
      element.setAttribute('aria-valuetext', requestsText(span));
      styled(element, { '--share': `${(100 * lengthOf(span)) / span.last}%` });
    },
  };
}
