import { paperTitle } from '../../src/plots/captions';
import { legendOf } from '../../src/plots/legend-layout';
import { captionFor, type PlotDescription, type PlotSpec, type Sentence } from '../../src/plots/spec';
import { svgOf } from '../../src/plots/svg/svg-document';
import { Section } from '../ui/section';
import type { Export } from '../view';
import { plotImage } from './image';
import { Plot, type PlotActions } from './plot';

/** A section that holds one plot. */
export class Figure extends Section {
  readonly plot: Plot;
  /** What the plot is of, such as `k = 3`. */
  protected setting: string | undefined;
  private sentences: Sentence[] = [];

  constructor(title: string, actions: PlotActions = {}, ...controls: HTMLElement[]) {
    super(title, ...controls);
    this.plot = new Plot(actions);
    this.show(this.plot.element);
  }

  override caption(...sentences: Sentence[]): void {
    this.sentences = sentences;
    super.caption(captionFor('panel', sentences));
  }

  present(description: PlotDescription): void {
    this.describe(description);
    this.draw(description);
  }

  /** Set the caption first: screen readers get it as the picture's description. */
  draw(spec: PlotSpec): void {
    this.plot.draw(spec, `Plot: ${this.title}. ${this.captionText}`);
  }

  /** Nothing while the plot is missing or out of date. */
  exports(): Export[] {
    const { title, plot } = this;
    const { canvas: chart, spec } = plot;
    if (!chart || !spec || (this.element.dataset.state ?? 'ready') !== 'ready') return [];
    const name = title.toLowerCase().replace(/[^a-z0-9]+/g, '-');
    const base64 = () =>
      plotImage({ title, chart: plot.canvas ?? chart, legend: legendOf(spec), caption: this.captionText });
    const text = () => svgOf([{ ...spec, title: paperTitle(title, this.setting), caption: this.sentences }]);
    return [
      { label: `${title} as PNG`, create: () => ({ name: `${name}.png`, base64: base64() }) },
      { label: `${title} as SVG`, create: () => ({ name: `${name}.svg`, text: text() }) },
    ];
  }

  protected describe({ title, caption }: Pick<PlotDescription, 'title' | 'caption'>): void {
    this.title = title;
    this.caption(...caption);
  }
}
