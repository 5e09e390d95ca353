import { verticalRange } from '../axes';
import type { LineStyle } from '../line-styles';
import type { Painter, Point } from '../painter';
import type { Axis, Line, PlotSpec } from '../spec';
import { paintBelow } from '../underlay';
import { horizontalRange, scaleOf, ticksOf, uncrowded, type Tick } from './svg-axes';
import { hasMarkers, markedPoints, marker } from './svg-markers';
import { element, FONT_SIZE, paperColor, textWidth, xmlText } from './svg-markup';
import { SvgPainter } from './svg-painter';

/** What a description's height keeps for the x axis, as in the panel. */
const AXIS_HEIGHT = 30;
const RULE: LineStyle = { color: '--muted', dash: [], width: 0.75 };
const GRID: LineStyle = { color: '--grid', dash: [], width: 0.75 };
const TICK_LENGTH = 4;
const PIXELS_PER_TICK = { x: 55, y: 28 };
/** Thinner than on a screen, to leave room for the markers. */
const THICKEST_LINE = 1.5;
/** For the name of a row, in pixels. */
const WIDEST_NAME = 160;

export interface ChartPlace {
  /** Where the y axis's label stands. */
  margin: number;
  /** The edges of the part inside the axes. */
  left: number;
  right: number;
  top: number;
}

/** The room that the y axis's ticks take. */
export function gutterOf(spec: PlotSpec): number {
  return 8 + Math.min(WIDEST_NAME, Math.max(0, ...verticalTicks(spec).map(({ label }) => textWidth(label))));
}

/** Adds a plot's axes and what lies within them, and returns where they end. */
export function addChart(elements: string[], spec: PlotSpec, place: ChartPlace): number {
  const { left, right, top } = place;
  const bottom = top + spec.height - AXIS_HEIGHT;
  const extent = { x: horizontalRange(spec), y: verticalRange(spec) };
  const [x, y] = [scaleOf(spec.x, extent.x, [left, right]), scaleOf(spec.y, extent.y, [bottom, top])];
  const painter = new SvgPainter(elements, x, y, extent);
  addVerticalAxis(elements, painter, spec, place);

  // The id follows from the shape, so that several of these files can share a web page.
  const id = ['inside', left, top, right, bottom].map((part) => String(part).replace(/\..*/, '')).join('-');
  const inside = element('rect', { x: left, y: top - 1, width: right - left, height: bottom - top + 2 });
  elements.push(element('clipPath', { id }, inside), `<g clip-path="url(#${id})">`);
  paintBelow(painter, spec);
  for (const line of spec.lines ?? []) painter.line(pointsOf(line), paperStyle(line.style));
  spec.annotate?.(painter);
  elements.push('</g>');

  const isInside = ([across, down]: Point) => across >= left && across <= right && down >= top && down <= bottom + 1;
  spec.lines?.filter(hasMarkers).forEach((line, shape, { length }) => {
    const pixels = pointsOf(line).map(([at, value]): Point => [x(at), y(value)]);
    for (const pixel of markedPoints(line, pixels.filter(isInside), (shape + 0.5) / length))
      elements.push(marker(shape, pixel, line.style.color));
  });
  return addHorizontalAxis(painter, spec.x, { ...place, top: bottom });
}

export function paperStyle({ width = 2, ...style }: LineStyle): LineStyle {
  return { ...style, width: Math.min(width, THICKEST_LINE) };
}

function pointsOf({ x, y }: Line): Point[] {
  return x.map((at, index) => [at, y[index]]);
}

function verticalTicks(spec: PlotSpec): Tick[] {
  return ticksOf(spec.y, verticalRange(spec), Math.max(2, (spec.height - AXIS_HEIGHT) / PIXELS_PER_TICK.y));
}

function addVerticalAxis(elements: string[], painter: Painter, spec: PlotSpec, { margin, top }: ChartPlace): void {
  const { fullWidth } = painter;
  for (const { at, label } of verticalTicks(spec)) {
    if (!spec.y.ticks)
      painter.line(
        fullWidth.map((end) => [end, at]),
        GRID,
      );
    painter.text(label, [fullWidth[0], at], { align: 'right', offset: [-6, 0], maxWidth: WIDEST_NAME });
  }
  const [name, height] = [spec.y.label ?? spec.y.paperLabel, spec.height - AXIS_HEIGHT];
  // Beside a very low plot it would run into the title.
  if (!name || textWidth(name) > height + AXIS_HEIGHT) return;
  const transform = `translate(${margin + FONT_SIZE} ${top + height / 2}) rotate(-90)`;
  elements.push(element('text', { transform, 'text-anchor': 'middle', fill: paperColor('--ink') }, xmlText(name)));
}

function addHorizontalAxis(plot: Painter, axis: Axis, { left, right, top }: ChartPlace): number {
  if (axis.ticks?.length === 0) return top;
  const painter = plot.inPixels();
  painter.line(
    [left, right].map((end) => [end, top]),
    RULE,
  );
  for (const { at, label } of uncrowded(ticksOf(axis, plot.fullWidth, (right - left) / PIXELS_PER_TICK.x), plot.x)) {
    painter.line(
      [top, top + TICK_LENGTH].map((end) => [plot.x(at), end]),
      RULE,
    );
    painter.text(label, [plot.x(at), top + 13]);
  }
  painter.text(axis.label ?? axis.paperLabel ?? '', [(left + right) / 2, top + 30]);
  return top + 38;
}
