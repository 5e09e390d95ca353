import type { LineStyle } from '../line-styles';
import { shorten, type Box, type Fill, type Painter, type Point, type TextStyle } from '../painter';
import { element, FONT_SIZE, paperColor, pointsText, textWidth, xmlText } from './svg-markup';

const ANCHORS = { left: undefined, center: 'middle', right: 'end' };
const NOWHERE: Box = { x: [0, 0], y: [0, 0] };

/** Adds SVG elements to a list. */
export class SvgPainter implements Painter {
  readonly fullWidth: Box['x'];
  readonly fullHeight: Box['y'];
  readonly widthOf = textWidth;

  constructor(
    private readonly elements: string[],
    readonly x: (value: number) => number = Number,
    readonly y: (value: number) => number = Number,
    extent = NOWHERE,
  ) {
    [this.fullWidth, this.fullHeight] = [extent.x, extent.y];
  }

  get unitWidth(): number {
    return this.x(2) - this.x(1);
  }

  inPixels(): Painter {
    return new SvgPainter(this.elements);
  }

  box(box: Box, fill: Fill, gap = 0): void {
    const rectangle = this.rectangle(box, gap, 0);
    // Smoothed edges would show seams between neighbours.
    if (rectangle) this.add('rect', { ...rectangle, ...this.filling(fill), 'shape-rendering': 'crispEdges' });
  }

  frame(box: Box, color: string): void {
    const rectangle = this.rectangle(box, 0.75, 0.75);
    if (rectangle) this.add('rect', { ...rectangle, ...stroke({ color, dash: [], width: 1.5 }) });
  }

  area(points: readonly Point[], fill: Fill): void {
    this.add('polygon', { points: this.path(points), ...this.filling(fill) });
  }

  line(points: readonly Point[], style: LineStyle): void {
    this.add('polyline', { points: this.path(points), ...stroke(style) });
  }

  ring([x, y]: Point, color: string, radius = 6): void {
    this.add('circle', { cx: this.x(x), cy: this.y(y), r: radius, ...stroke({ color, dash: [], width: 1.5 }) });
  }

  text(text: string, [x, y]: Point, style: TextStyle = {}): void {
    const { color = '--ink', align = 'center', weight, maxWidth, offset = [0, 0] } = style;
    const attributes = {
      x: this.x(x) + offset[0],
      // Many converters ignore `dominant-baseline`.
      y: this.y(y) + offset[1] + 0.35 * FONT_SIZE,
      fill: paperColor(color),
      'text-anchor': ANCHORS[align],
      'font-weight': weight === '600' ? 'bold' : undefined,
    };
    if (text) this.add('text', attributes, xmlText(maxWidth === undefined ? text : shorten(text, maxWidth, textWidth)));
  }

  private add(...parts: Parameters<typeof element>): void {
    this.elements.push(element(...parts));
  }

  private rectangle(box: Box, across: number, down: number) {
    const [xs, ys] = [box.x.map(this.x), box.y.map(this.y)];
    const [width, height] = [Math.abs(xs[1] - xs[0]) - 2 * across, Math.abs(ys[1] - ys[0]) - 2 * down];
    return width > 0 && height > 0 && { x: Math.min(...xs) + across, y: Math.min(...ys) + down, width, height };
  }

  private path(points: readonly Point[]): string {
    const pixels = points.map(([x, y]): Point => [this.x(x), this.y(y)]);
    return pointsText(pixels.filter((pixel) => pixel.every(Number.isFinite)));
  }

  private filling({ color, opacity, hatched }: Fill) {
    if (!hatched) return { fill: paperColor(color), 'fill-opacity': opacity };
    const id = `hatch${color}`;
    const lines = element('path', { d: 'M0 6L6 0', stroke: paperColor(color) });
    const pattern = element('pattern', { id, width: 6, height: 6, patternUnits: 'userSpaceOnUse' }, lines);
    if (!this.elements.includes(pattern)) this.elements.push(pattern);
    return { fill: `url(#${id})`, 'fill-opacity': opacity };
  }
}

function stroke({ color, dash, width = 2 }: LineStyle) {
  return {
    fill: 'none',
    stroke: paperColor(color),
    'stroke-width': width,
    'stroke-dasharray': dash.join(' ') || undefined,
  };
}
