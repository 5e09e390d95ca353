import type { Span } from '../analysis/buckets';
import { plural } from '../base/figures';
import { lineSwatch, type LineStyle } from './line-styles';
import type { Painter } from './painter';
import type { Axis, LegendItem, PlotDescription, PlotSpec } from './spec';

/** A plot over requests. Request r takes the x axis from r − ½ to r + ½. */
export type TimelineSpec = Omit<PlotSpec, 'x'>;
export type TimelineDescription = Omit<PlotDescription, 'x'>;

interface Timeline {
  range: Span;
  warmup: number;
  /** Those of marking. Where they are too many to draw, there are fewer `starts`. */
  phases?: { count: number; starts: number[] };
}

const PHASE_STYLE: LineStyle = { color: '--ink', dash: [3, 3], width: 1 };
const WARMUP = { color: '--muted', opacity: 0.16 };

/** Gives it its x axis, and marks the warm-up and the phases. */
export function onTimeline<Spec extends TimelineSpec>(
  spec: Spec,
  { range, warmup, phases }: Timeline,
): Spec & PlotSpec {
  const warmsUp = warmup >= range.from;
  const legend: LegendItem[] = [...(spec.legend ?? [])];
  if (warmsUp) legend.push({ label: 'warm-up, not counted', swatch: { shape: 'box', ...WARMUP } });
  if (phases) legend.push({ label: phaseLabel(phases), swatch: lineSwatch(PHASE_STYLE) });
  const annotate = (painter: Painter) => {
    const y = painter.fullHeight;
    if (warmsUp) painter.box({ x: [range.from - 0.5, Math.min(warmup, range.to) + 0.5], y }, WARMUP);
    for (const start of phases?.starts ?? [])
      painter.line(
        y.map((end) => [start - 0.5, end]),
        PHASE_STYLE,
      );
    spec.annotate?.(painter);
  };
  const x: Axis = { min: range.from - 0.5, max: range.to + 0.5, scale: 'whole', paperLabel: 'request' };
  return { ...spec, x, legend, annotate };
}

function phaseLabel({ count, starts }: NonNullable<Timeline['phases']>): string {
  return starts.length < count ? `${plural(count, 'phase')}: zoom in to see them` : 'a marking phase starts';
}
