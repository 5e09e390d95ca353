import { plural } from '../../src/base/figures';
import type { QueryResult } from '../../src/worker/queries';
import type { Panel } from '../panel';
import { Remote } from '../remote';
import { scaleSpan, shiftSpan } from '../spans';
import { changeDetector } from '../ui/dom';
import { Figure } from './figure';
import type { Painter } from './painter';
import type { PlotActions } from './plot';
import type { LegendItem, PlotSpec } from './spec';
import { lineSwatch, type LineStyle } from './styles';

type Phases = QueryResult<'phases'>;

/** A plot over requests. Request r takes the x axis from r − ½ to r + ½. */
export type TimelineSpec = Omit<PlotSpec, 'x'>;

const PHASE_STYLE: LineStyle = { color: '--ink', dash: [3, 3], width: 1 };
const WARMUP = { color: '--muted', opacity: 0.16 };

/** Shares its range and its marker with every other such plot, and with the editor's cursor. */
export class TimelineFigure extends Figure {
  private spec: TimelineSpec | undefined;
  private phases: Phases | undefined;
  private readonly changed = changeDetector();
  private readonly remotePhases: Remote<'phases'>;

  constructor(
    private readonly panel: Panel,
    title: string,
    ...controls: HTMLElement[]
  ) {
    super(title, timelineActions(panel), ...controls);
    const show = (phases: Phases) => {
      this.phases = phases;
      if (this.spec) this.draw(this.spec);
    };
    this.remotePhases = new Remote(panel, 'phases', { sections: [], show });
  }

  /** Call this from the view's `update`. What is drawn is rescaled at once, while finer data is on its way. */
  update(): void {
    const { range, state, selected, document } = this.panel;
    if (this.changed(range, state.phases, document?.snapshot.revision) && this.spec) this.draw(this.spec);
    if (state.phases && this.panel.summary.views.includes('phases')) this.remotePhases.want(range);
    this.plot.mark(selected);
  }

  override draw(spec: TimelineSpec): void {
    this.spec = spec;
    if (!this.panel.document?.snapshot.summary) return;
    const { range, summary, state } = this.panel;
    const phases = state.phases && summary.views.includes('phases') ? this.phases : undefined;
    const warmsUp = summary.warmup >= range.from;
    const legend: LegendItem[] = [...(spec.legend ?? [])];
    if (warmsUp) legend.push({ label: 'warm-up, not counted', swatch: { shape: 'box', ...WARMUP } });
    if (phases) legend.push({ label: phaseLabel(phases), swatch: lineSwatch(PHASE_STYLE) });
    const annotate = (painter: Painter) => {
      const y = painter.fullHeight;
      if (warmsUp) painter.box({ x: [range.from - 0.5, Math.min(summary.warmup, range.to) + 0.5], y }, WARMUP);
      for (const start of phases?.starts ?? [])
        painter.line(
          y.map((end) => [start - 0.5, end]),
          PHASE_STYLE,
        );
      spec.annotate?.(painter);
    };
    super.draw({ ...spec, x: { min: range.from - 0.5, max: range.to + 0.5, scale: 'whole' }, legend, annotate });
  }
}

function phaseLabel({ count, starts }: Phases): string {
  return starts.length < count ? `${plural(count, 'phase')}: zoom in to see them` : 'a marking phase starts';
}

function timelineActions(panel: Panel): PlotActions {
  return {
    select: (x) => panel.select(x),
    zoom: {
      to: (from, to) => panel.zoom({ from: Math.round(from), to: Math.round(to) }),
      by: (factor, anchor = panel.selected) => panel.zoom(scaleSpan(panel.range, factor, anchor)),
      pan: (share) => panel.zoom(shiftSpan(panel.range, share)),
      reset: () => panel.zoom(undefined),
    },
  };
}
