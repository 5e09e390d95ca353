import type { LineStyle } from './line-styles';

export type Point = readonly [x: number, y: number];

export interface Box {
  x: readonly [number, number];
  y: readonly [number, number];
}

export interface Fill {
  color: string;
  opacity?: number;
  /** Diagonal lines in place of a flat colour. */
  hatched?: boolean;
}

export interface TextStyle {
  color?: string;
  align?: 'left' | 'center' | 'right';
  weight?: 'normal' | '600';
  /** In pixels; longer text is cut. */
  maxWidth?: number;
  /** In pixels. */
  offset?: Point;
}

/** Draws in a plot's own units, on the panel's canvas or into an SVG. */
export interface Painter {
  /** These turn the plot's units into pixels. */
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  /** The pixels that one unit takes on a linear x axis. */
  readonly unitWidth: number;
  /** Values of a linear axis that reach from edge to edge of the plot, or beyond. */
  readonly fullWidth: readonly [number, number];
  readonly fullHeight: readonly [number, number];
  /** One for the same picture, whose units are pixels. */
  inPixels(): Painter;
  widthOf(text: string): number;
  /** `gap` pixels are left free on each side. */
  box(box: Box, fill: Fill, gap?: number): void;
  frame(box: Box, color: string): void;
  area(points: readonly Point[], fill: Fill): void;
  line(points: readonly Point[], style: LineStyle): void;
  ring(centre: Point, color: string, radius?: number): void;
  text(text: string, at: Point, style?: TextStyle): void;
}

/** Whether a name set in a column this many pixels wide keeps enough of itself to be read. */
export function isLegible(name: string, width: number): boolean {
  return width >= Math.min(name.length, 7) * 7.5 + 4;
}

/** Cuts the middle, since addresses and URLs differ at their ends. */
export function shorten(text: string, maxWidth: number, widthOf: (text: string) => number): string {
  const letters = [...(text.length > 200 ? text.slice(0, 100) + text.slice(-100) : text)];
  let shown = letters.join('');
  for (let kept = letters.length - 1; kept > 0 && widthOf(shown) > maxWidth; kept--) {
    shown = `${letters.slice(0, kept >> 1).join('')}…${letters.slice((kept >> 1) - kept).join('')}`;
  }
  return shown;
}
