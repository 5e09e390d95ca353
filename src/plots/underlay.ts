import type { Painter, Point } from './painter';
import type { PlotSpec } from './spec';

/** What lies under a plot's lines. */
export function paintBelow(painter: Painter, { paint, lines = [] }: PlotSpec): void {
  paint?.(painter);
  for (const { x, interval, style } of lines) {
    if (!interval) continue;
    const edge = (values: number[]) => values.map((value, index): Point => [x[index], value]);
    painter.area([...edge(interval.low), ...edge(interval.high).reverse()], { color: style.color, opacity: 0.22 });
  }
}
