import { plural } from '../base/figures';
import { lineSwatch, type LineStyle } from './line-styles';
import type { Line, PlotSpec } from './spec';

const FAINT: LineStyle = { color: '--faint', dash: [], width: 1 };

/** The plot as it is drawn: its faint lines lie behind the others, and its tooltip leaves them out. */
export function withFaintLines(spec: PlotSpec, isFaint: (line: Line) => boolean): PlotSpec {
  const { lines = [], paint, tooltip } = spec;
  const faint = lines.filter(isFaint);
  if (faint.length === 0) return spec;
  return {
    ...spec,
    lines: lines.filter((line) => !isFaint(line)),
    legend: [{ label: plural(faint.length, 'other policy'), swatch: lineSwatch(FAINT) }, ...(spec.legend ?? [])],
    paint(painter) {
      for (const { x, y } of faint)
        painter.line(
          x.map((at, index) => [at, y[index]]),
          FAINT,
        );
      paint?.(painter);
    },
    tooltip(x, y) {
      const content = tooltip?.(x, y);
      return (
        content && { ...content, rows: content.rows.filter((row) => !faint.some(({ label }) => label === row.label)) }
      );
    },
  };
}
