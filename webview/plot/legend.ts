import { h, styled, type Child } from '../ui/dom';
import { createCanvas, Painter, type Box } from './painter';
import type { LegendItem, PlotSpec } from './spec';
import { lineSwatch, onThemeChange, type Swatch } from './styles';

export const SWATCH = { width: 22, height: 12 };

export function legendOf({ lines = [], legend = [] }: PlotSpec): LegendItem[] {
  return [...lines.map(({ label, style }) => ({ label, swatch: lineSwatch(style) })), ...legend];
}

export function withSwatch(swatch: Swatch | undefined, label: Child): HTMLElement {
  return h('span', { class: 'swatched' }, swatch && swatchElement(swatch), label);
}

/** The painter's units are pixels from the swatch's top left corner. */
export function paintSwatch(painter: Painter, swatch: Swatch): void {
  const { width, height } = SWATCH;
  const box: Box = { x: [4, width - 4], y: [0, height] };
  if (swatch.shape === 'line')
    painter.line(
      [
        [0, height / 2],
        [width, height / 2],
      ],
      swatch,
    );
  else if (swatch.shape === 'ring') painter.ring([width / 2, height / 2], swatch.color, 4.5);
  else if (swatch.shape === 'frame') painter.frame(box, swatch.color);
  else if (swatch.shape !== 'ramp') painter.box(box, { ...swatch, hatched: swatch.shape === 'hatch' });
  else for (let x = 0; x < width; x++) painter.box({ ...box, x: [x, x + 1] }, { ...swatch, opacity: (x + 1) / width });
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
    paintSwatch(new Painter(context, Number, Number), swatch);
  };
  paint();
  swatches.set(context.canvas, paint);
  context.canvas.className = 'swatch';
  context.canvas.ariaHidden = 'true';
  return styled(context.canvas, { width: `${SWATCH.width}px`, height: `${SWATCH.height}px` });
}
