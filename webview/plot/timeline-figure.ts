import { settingOf } from '../../src/plots/captions';
import { onTimeline, type TimelineDescription, type TimelineSpec } from '../../src/plots/timeline';
import type { QueryResult } from '../../src/worker/queries';
import type { Panel } from '../panel';
import { Remote } from '../remote';
import { scaleSpan, shiftSpan } from '../spans';
import { changeDetector } from '../ui/dom';
import { Figure } from './figure';
import type { PlotActions } from './plot';

type Phases = QueryResult<'phases'>;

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

  override present(description: TimelineDescription): void {
    this.describe(description);
    this.draw(description);
  }

  override draw(spec: TimelineSpec): void {
    this.spec = spec;
    if (!this.panel.document?.snapshot.summary) return;
    const { range, summary, state } = this.panel;
    const phases = state.phases && summary.views.includes('phases') ? this.phases : undefined;
    this.setting = settingOf(summary);
    super.draw(onTimeline(spec, { range, warmup: summary.warmup, phases }));
  }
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
