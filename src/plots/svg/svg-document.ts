import { flow, legendOf, paintSwatch, SWATCH } from '../legend-layout';
import { lineSwatch } from '../line-styles';
import { captionFor, type PlotDescription, type PlotSpec } from '../spec';
import { addChart, gutterOf, paperStyle } from './svg-chart';
import { hasMarkers, marker } from './svg-markers';
import { element, FONT_FAMILY, FONT_SIZE, paperColor, textWidth, xmlText } from './svg-markup';
import { SvgPainter } from './svg-painter';

/** In pixels. Across the text of a page, this sets the labels at about 8 points. */
const WIDTH = 640;
const MARGIN = 12;
/** Leaves room for half of the last label of the x axis. */
const RIGHT = WIDTH - 24;
const TEXT_WIDTH = WIDTH - 2 * MARGIN;
const AXIS_LABEL_WIDTH = 20;
/** Longer than in the panel, so that a line's dash shows beside its marker. */
const SWATCH_WIDTH = 34;
const CAPTION_LINE = 14;
const PLOT_GAP = 16;

/** About how many pixels a plot has between its axes. */
export const PAPER_PLOT_WIDTH = 500;

/**
 * The text of an SVG file with these plots one above another, each with its title, legend and caption. The ground is
 * white whatever the theme.
 */
export function svgOf(plots: readonly PlotDescription[]): string {
  const elements: string[] = [];
  const left = Math.ceil(MARGIN + AXIS_LABEL_WIDTH + Math.max(...plots.map(gutterOf)));
  let top = MARGIN;
  for (const plot of plots) {
    // Bold letters are a tenth wider.
    const style = { align: 'left', weight: '600', maxWidth: TEXT_WIDTH / 1.1 } as const;
    new SvgPainter(elements).text(plot.title, [MARGIN, top + 6], style);
    top = addChart(elements, plot, { margin: MARGIN, left, right: RIGHT, top: top + 26 });
    top = addLegend(elements, plot, left, top + 6);
    top = addCaption(elements, captionFor('paper', plot.caption), top + 2) + PLOT_GAP;
  }
  const height = Math.ceil(top - PLOT_GAP + MARGIN);
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${height}`,
    'font-family': FONT_FAMILY,
    'font-size': FONT_SIZE,
    'stroke-linejoin': 'round',
  };
  const title = element('title', {}, xmlText(plots.map((plot) => plot.title).join('; ')));
  const ground = element('rect', { width: WIDTH, height, fill: paperColor('--paper') });
  return `${element('svg', attributes, ['', title, ground, ...elements, ''].join('\n'))}\n`;
}

function addLegend(elements: string[], spec: PlotSpec, left: number, top: number): number {
  const items = legendOf(spec);
  const marked = spec.lines?.filter(hasMarkers) ?? [];
  const maxWidth = RIGHT - left - SWATCH_WIDTH - 6;
  const { places, bottom } = flow(
    items.map(({ label }) => SWATCH_WIDTH + 18 + textWidth(label)),
    RIGHT - left,
    top,
  );
  items.forEach(({ label, swatch }, index) => {
    const place = places[index];
    const painter = new SvgPainter(
      elements,
      (x) => left + place.left + (x * SWATCH_WIDTH) / SWATCH.width,
      (y) => place.top + y,
    );
    const line = spec.lines?.at(index);
    paintSwatch(painter, line ? lineSwatch(paperStyle(line.style)) : swatch);
    if (line && hasMarkers(line))
      elements.push(marker(marked.indexOf(line), [painter.x(SWATCH.width / 2), painter.y(6)], swatch.color));
    painter.text(label, [SWATCH.width, 6], { align: 'left', offset: [5, 0], maxWidth });
  });
  return bottom;
}

/** A line is one piece of text, so that it can be searched and edited. */
function addCaption(elements: string[], caption: string, top: number): number {
  const lines: string[] = [];
  for (const word of caption.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= TEXT_WIDTH) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  const style = { align: 'left', color: '--muted', maxWidth: TEXT_WIDTH } as const;
  lines.forEach((line, index) => new SvgPainter(elements).text(line, [MARGIN, top + 6 + index * CAPTION_LINE], style));
  return top + lines.length * CAPTION_LINE;
}
