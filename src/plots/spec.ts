import type { LineStyle, Swatch } from './line-styles';
import type { Painter } from './painter';

/** A plot with its words. The panel draws it on a canvas, and `svgOf` writes it for paper. */
export interface PlotDescription extends PlotSpec {
  title: string;
  caption: Sentence[];
}

/** One that speaks of pointing or clicking has other words on paper, or none. */
export type Sentence = string | false | undefined | { panel?: string; paper?: string };

export function captionFor(medium: 'panel' | 'paper', sentences: readonly Sentence[]): string {
  return sentences
    .map((sentence) => (typeof sentence === 'object' ? sentence[medium] : sentence))
    .filter(Boolean)
    .join(' ');
}

/** Everything that a plot shows. Colours are names of CSS variables, so a change of theme needs no new spec. */
export interface PlotSpec {
  height: number;
  x: Axis;
  y: Axis;
  /** Labels that the y axis leaves room for beside its own, so that plots one above another line up. */
  gutter?: string[];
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
  /** In its place, where the panel makes the meaning plain but a figure on paper would not. */
  paperLabel?: string;
  scale?: 'linear' | 'whole' | 'log';
  format?: (value: number) => string;
  /** In place of computed ticks and their grid, as for named rows. Paper has no tooltip, so a name may be longer there. */
  ticks?: { at: number; label: string; paperLabel?: string }[];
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
