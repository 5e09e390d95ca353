import { fill, h, styled } from '../ui/dom';
import { withSwatch } from './legend';
import type { Tooltip } from '../../src/plots/spec';

const OFFSET = 14;

export class TooltipBox {
  readonly element = h('div', { class: 'tooltip', hidden: true });

  /** Beside a point of the parent element, on whichever side has room. */
  show(content: Tooltip | undefined, across: number, down: number): void {
    const { element } = this;
    element.hidden = !content;
    if (!content || !element.parentElement) return;
    const cells = content.rows.flatMap(({ label, value, swatch }) => [withSwatch(swatch, label), h('b', {}, value)]);
    fill(element, h('div', { class: 'tooltip-title' }, content.title), ...cells);
    const { offsetWidth: width, offsetHeight: height } = element;
    const { clientWidth, clientHeight } = element.parentElement;
    const left = across + OFFSET + width <= clientWidth ? across + OFFSET : Math.max(0, across - OFFSET - width);
    const top = Math.max(0, Math.min(down + 10, clientHeight - height));
    styled(element, { left: `${left}px`, top: `${top}px` });
  }

  hide(): void {
    this.element.hidden = true;
  }
}

export function tooltipText({ title, rows }: Tooltip): string {
  return `${title}. ${rows.map(({ label, value }) => `${label} ${value}`).join(', ')}`;
}
