import { flow, paintSwatch, SWATCH, LINE } from '../../src/plots/legend-layout';
import type { LegendItem } from '../../src/plots/spec';
import { CanvasPainter, createCanvas } from './canvas-painter';
import { font, resolveColor } from './styles';

interface Picture {
  title: string;
  chart: HTMLCanvasElement;
  legend: LegendItem[];
  caption: string;
}

const MARGIN = 16;

/** A PNG, in base 64, that stands alone: the caption says what is averaged or sampled. */
export function plotImage({ title, chart, legend, caption }: Picture): string {
  const ratio = devicePixelRatio;
  const [width, height] = [chart.width / ratio, chart.height / ratio];
  const ruler = Object.assign(createCanvas(1, 1), { font: font() });
  const top = MARGIN + LINE + 4;
  const keys = flow(
    legend.map(({ label }) => SWATCH.width + 20 + ruler.measureText(label).width),
    width,
    top + height + 4,
  );
  const words = caption.split(' ');
  const text = flow(
    words.map((word) => ruler.measureText(`${word} `).width),
    width,
    keys.bottom,
  );

  const context = createCanvas((width + 2 * MARGIN) * ratio, (text.bottom + MARGIN) * ratio);
  context.fillStyle = resolveColor('--paper');
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.scale(ratio, ratio);
  context.drawImage(chart, MARGIN, top, width, height);
  const at = ({ left, top }: { left: number; top: number }) =>
    new CanvasPainter(
      context,
      (x) => MARGIN + left + x,
      (y) => top + y,
    );
  at({ left: 0, top: MARGIN }).text(title, [0, 6], { align: 'left', weight: '600', maxWidth: width });
  legend.forEach(({ label, swatch }, index) => {
    const painter = at(keys.places[index]);
    paintSwatch(painter, swatch);
    painter.text(label, [SWATCH.width + 6, 6], { align: 'left' });
  });
  words.forEach((word, index) => at(text.places[index]).text(word, [0, 6], { align: 'left', color: '--muted' }));
  return context.canvas.toDataURL('image/png').split(',')[1];
}
