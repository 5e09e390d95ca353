import type { Painter } from './painter';
import type { LineStyle, Swatch } from './styles';

/** Everything that a plot shows. Colours are names of CSS variables, so a change of theme needs no new spec. */
export interface PlotSpec {
  height: number;
  x: Axis;
  y: Axis;
  /** The least room for the y axis's labels, in pixels, so that plots one above another line up. */
  gutter?: number;
  lines?: Line[];
  /** Draws under the lines. */
  paint?: (painter: Painter) => void;
  /** Draws over them. */
  annotate?: (painter: Painter) => void;
  /** Follows the lines' own entries. */
  legend?: LegendItem[];
  tooltip?: (x: number, y: number) => Tooltip | undefined;
}

export interface Axis {
  /** A missing end fits the lines. */
  min?: number;
  max?: number;
  label?: string;
  scale?: 'linear' | 'whole' | 'log';
  format?: (value: number) => string;
  /** In place of computed ticks and their grid, as for named rows. */
  ticks?: { at: number; label: string }[];
}

export interface Line {
  label: string;
  style: LineStyle;
  /** Ascending. */
  x: number[];
  y: number[];
  /** Shaded around the line. */
  interval?: { low: number[]; high: number[] };
  /** Marks each point. */
  dots?: boolean;
  /** Given where lines are too many to tell apart. A faint one is a grey hairline, and the legend switches that. */
  isFaint?: boolean;
}

export interface LegendItem {
  label: string;
  swatch: Swatch;
}

export interface Tooltip {
  title: string;
  rows: { label: string; value: string; swatch?: Swatch }[];
}
