import type { LineStyle } from '../../src/plots/line-styles';
import { shorten, type Box, type Fill, type Painter, type Point, type TextStyle } from '../../src/plots/painter';
import { font, resolveColor } from './styles';

/** Its pixels are CSS pixels. */
export class CanvasPainter implements Painter {
  private readonly colors = new Map<string, string>();
  private readonly fonts = { normal: font(), '600': font(11, '600') };

  constructor(
    private readonly context: CanvasRenderingContext2D,
    readonly x: (value: number) => number,
    readonly y: (value: number) => number,
    /** The x value at the plot's left edge. */
    private readonly left = 0,
  ) {}

  get unitWidth(): number {
    return this.x(2) - this.x(1);
  }

  get fullWidth(): [number, number] {
    return [this.left, this.left + this.context.canvas.width / this.unitWidth];
  }

  get fullHeight(): [number, number] {
    const valueAt = (pixel: number) => (this.y(0) - pixel) / (this.y(0) - this.y(1));
    return [valueAt(this.context.canvas.height / devicePixelRatio), valueAt(0)];
  }

  inPixels(): Painter {
    return new CanvasPainter(this.context, Number, Number);
  }

  widthOf(text: string): number {
    this.context.font = this.fonts.normal;
    return this.context.measureText(text).width;
  }

  /** Edges fall on device pixels, so that neighbours show no seam. */
  box(box: Box, fill: Fill, gap = 0): void {
    const { left, top, width, height } = this.pixels(box);
    this.fillWith(fill, () => this.context.fillRect(left + gap, top, width - 2 * gap, height));
  }

  frame(box: Box, color: string): void {
    const { left, top, width, height } = this.pixels(box);
    this.strokeWith({ color, dash: [], width: 1.5 }, () =>
      this.context.strokeRect(left + 0.75, top + 0.75, width - 1.5, height - 1.5),
    );
  }

  area(points: readonly Point[], fill: Fill): void {
    this.trace(points);
    this.fillWith(fill, () => this.context.fill());
  }

  line(points: readonly Point[], style: LineStyle): void {
    this.trace(points);
    this.strokeWith(style, () => this.context.stroke());
  }

  ring([x, y]: Point, color: string, radius = 6): void {
    this.context.beginPath();
    this.context.arc(this.x(x), this.y(y), radius, 0, 2 * Math.PI);
    this.strokeWith({ color, dash: [], width: 1.5 }, () => this.context.stroke());
  }

  text(text: string, [x, y]: Point, style: TextStyle = {}): void {
    const { color = '--ink', align = 'center', weight = 'normal', maxWidth = Infinity, offset = [0, 0] } = style;
    Object.assign(this.context, { font: this.fonts[weight], textAlign: align, textBaseline: 'middle' });
    const shown = shorten(text, maxWidth, (part) => this.context.measureText(part).width);
    this.fillWith({ color }, () => this.context.fillText(shown, this.x(x) + offset[0], this.y(y) + offset[1]));
  }

  private pixels({ x, y }: Box) {
    const snap = (pixel: number) => Math.round(pixel * devicePixelRatio) / devicePixelRatio;
    const [left, right, y0, y1] = [this.x(x[0]), this.x(x[1]), this.y(y[0]), this.y(y[1])].map(snap);
    return { left, top: Math.min(y0, y1), width: right - left, height: Math.abs(y1 - y0) };
  }

  private trace(points: readonly Point[]): void {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(this.x(x), this.y(y));
  }

  private fillWith({ color, opacity = 1, hatched }: Fill, draw: () => void): void {
    this.context.fillStyle =
      (hatched && this.context.createPattern(hatching(this.resolve(color)), 'repeat')) || this.resolve(color);
    this.context.globalAlpha = opacity;
    draw();
    this.context.globalAlpha = 1;
  }

  private strokeWith({ color, dash, width = 2 }: LineStyle, draw: () => void): void {
    Object.assign(this.context, { strokeStyle: this.resolve(color), lineWidth: width, lineCap: 'butt' });
    this.context.setLineDash(dash);
    draw();
  }

  private resolve(variable: string): string {
    const color = this.colors.get(variable) ?? resolveColor(variable);
    this.colors.set(variable, color);
    return color;
  }
}

export function createCanvas(width: number, height: number): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  if (!context) throw new Error('This window cannot draw on a canvas.');
  return context;
}

function hatching(color: string): HTMLCanvasElement {
  const tile = createCanvas(6, 6);
  tile.fillStyle = color;
  for (let step = 0; step < 6; step++) tile.fillRect(step, 5 - step, 1, 1);
  return tile.canvas;
}
