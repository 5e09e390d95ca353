import { paintSwatch, SWATCH } from '../../src/plots/legend-layout';
import type { Swatch } from '../../src/plots/line-styles';
import { h, styled, type Child } from '../ui/dom';
import { CanvasPainter, createCanvas } from './canvas-painter';
import { onThemeChange } from './styles';

export function withSwatch(swatch: Swatch | undefined, label: Child): HTMLElement {
  return h('span', { class: 'swatched' }, swatch && swatchElement(swatch), label);
}

const swatches = new WeakMap<Element, () => void>();
onThemeChange(repaintSwatches);

/** Reaches only those in the page, so a view that comes back must call it too. */
export function repaintSwatches(): void {
  document.querySelectorAll('.swatch').forEach((element) => swatches.get(element)?.());
}

function swatchElement(swatch: Swatch): HTMLElement {
  const context = createCanvas(SWATCH.width * 2, SWATCH.height * 2);
  context.scale(2, 2);
  const paint = () => {
    context.clearRect(0, 0, SWATCH.width, SWATCH.height);
    paintSwatch(new CanvasPainter(context, Number, Number), swatch);
  };
  paint();
  swatches.set(context.canvas, paint);
  context.canvas.className = 'swatch';
  context.canvas.ariaHidden = 'true';
  return styled(context.canvas, { width: `${SWATCH.width}px`, height: `${SWATCH.height}px` });
}
