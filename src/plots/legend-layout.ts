import { lineSwatch, type Swatch } from './line-styles';
import type { Box, Painter } from './painter';
import type { LegendItem, PlotSpec } from './spec';

export const SWATCH = { width: 22, height: 12 };

export function legendOf({ lines = [], legend = [] }: PlotSpec): LegendItem[] {
  return [...lines.map(({ label, style }) => ({ label, swatch: lineSwatch(style) })), ...legend];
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

/** The height of a line of a legend or a caption. */
export const LINE = 18;

/** Sets boxes of the given widths in lines. */
export function flow(widths: number[], lineWidth: number, top: number) {
  let left = 0;
  const places = widths.map((width) => {
    if (left > 0 && left + width > lineWidth) [left, top] = [0, top + LINE];
    left += width;
    return { left: left - width, top };
  });
  return { places, bottom: widths.length ? top + LINE : top };
}
