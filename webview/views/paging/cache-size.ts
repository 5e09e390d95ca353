import type { Span } from '../../../src/analysis/buckets';
import type { CurveQuestion, SizeCurve } from '../../../src/analysis/paging/views/size-curve';
import type { RatioFigure } from '../../../src/analysis/results';
import { capped } from '../../../src/base/figures';
import { Pace } from '../../../src/base/time-left';
import { RATIO_NAMES, sizePlot, type CurveSet } from '../../../src/plots/descriptions/size-plot';
import type { Panel } from '../../panel';
import { Figure } from '../../plot/figure';
import type { PlotActions } from '../../plot/plot';
import { Remote, type Status } from '../../remote';
import { changeDetector, h } from '../../ui/dom';
import { Section } from '../../ui/section';
import { select } from '../../ui/select';
import { checkbox, iconButton } from '../../ui/toolkit';
import type { View, ViewContent } from '../../view';
import { faintPolicies } from './leading-policies';
import { anomalyNotes, sizeTable } from './size-curves';
import { TargetSection } from './target-section';

/** Miss ratio against cache size. */
export const cacheSize: View = {
  id: 'cache-size',
  title: 'Cache size',
  create: (panel) => new CacheSize(panel),
};

type Axis = Omit<CurveQuestion, 'policy'>;

const MOST_PENDING_NAMED = 6;

/** Each policy has its own query, so that the quick curves show while the slow ones are computed. */
class CacheSize implements ViewContent {
  private readonly measure = select('Ratio', (figure) => this.choose({ figure: figure as RatioFigure }));
  private readonly logAxis = checkbox('Log axis', (log) => this.choose({ scale: log ? 'log' : 'linear' }));
  private readonly zoomIn = iconButton('zoomIn', 'Zoom in', () => this.zoomBy(0.5));
  private readonly zoomOut = iconButton('zoomOut', 'Zoom out', () => this.zoomBy(2));
  private readonly whole = iconButton('whole', 'Show all sizes', () => this.choose({ zoom: undefined }));
  private readonly figure = new Figure(
    'Miss ratio by cache size',
    this.actions(),
    this.measure.element,
    this.logAxis.element,
    this.zoomOut,
    this.zoomIn,
    this.whole,
  );
  private readonly anomalies = new Section('Belady’s anomaly');
  private readonly table = new Section('At each size');
  private readonly target: TargetSection;
  readonly elements: HTMLElement[];
  private readonly remotes = new Map<string, Remote<'sizeCurve'>>();
  private readonly curves = new Map<string, SizeCurve>();
  private readonly failures = new Map<string, string>();
  /** How far each unfinished curve has come. */
  private readonly pending = new Map<string, string>();
  private readonly pendingNote = h('p', { class: 'caption late', 'aria-busy': true, hidden: true });
  private readonly questionChanged = changeDetector();
  private readonly looksChanged = changeDetector();
  private shown: SizeCurve | undefined;

  constructor(private readonly panel: Panel) {
    this.target = new TargetSection(panel);
    this.elements = [this.figure, this.target, this.anomalies, this.table].map(({ element }) => element);
    this.table.element.classList.add('wide');
    this.anomalies.element.hidden = true;
    this.figure.body.append(this.pendingNote);
  }

  update(): void {
    const { axis, panel } = this;
    const { figure = 'missRatio' } = axis;
    if (this.questionChanged(panel.revision, axis)) {
      this.curves.clear();
      this.failures.clear();
      this.pending.clear();
      this.remotes.forEach((remote) => remote.drop());
      [this.figure, this.anomalies, this.table].forEach((section) => section.working());
    }
    this.zoomOut.disabled = this.whole.disabled = !axis.zoom;
    this.measure.element.hidden = !panel.summary.capacity;
    this.measure.set({
      choices: Object.entries(RATIO_NAMES).map(([value, label]) => ({ value, label })),
      value: figure,
    });
    this.figure.title = `${RATIO_NAMES[figure]} by cache size`;
    for (const policy of this.cheapestFirst()) this.remoteFor(policy).want({ policy, ...axis });
    this.target.update(figure);
    if (this.looksChanged(this.target.ratio, panel.finished) && this.curves.size > 0) this.show();
  }

  exports() {
    return [...(this.pending.size === 0 ? this.figure.exports() : []), ...this.target.exports()];
  }

  /** A zoom in pages means nothing in bytes, so each unit keeps its own choices. */
  private get choicesName(): string {
    return this.panel.summary.capacity ? 'capacity' : cacheSize.id;
  }

  private get axis(): Axis {
    return this.panel.choices<Axis>(this.choicesName, {});
  }

  /** That is the order in which policies finish, but OPT's bounds are dear at every size. */
  private cheapestFirst(): string[] {
    const { document, policies, summary } = this.panel;
    const all = [...new Set([...(document?.snapshot.outcomes.map(({ policy }) => policy) ?? []), ...policies])];
    return summary.opt ? [...all.filter((id) => id !== 'opt'), ...(summary.opt === 'left-out' ? [] : ['opt'])] : all;
  }

  private remoteFor(policy: string): Remote<'sizeCurve'> {
    const pace = new Pace();
    const status: Status = {
      working: (done) => {
        this.failures.delete(policy);
        this.track(policy, pace.text(done));
      },
      ready: () => this.track(policy),
      fail: (message, retry) => {
        this.track(policy);
        this.curves.delete(policy);
        this.failures.set(policy, message);
        if (this.curves.size > 0) this.show();
        else if (this.pending.size === 0) {
          this.figure.fail(message, retry);
          this.anomalies.element.hidden = this.table.element.hidden = true;
        }
      },
    };
    const show = (curve: SizeCurve) => {
      this.curves.set(policy, (this.shown = curve));
      this.show();
    };
    const showSoFar = (curve: SizeCurve) => curve.nextSize === this.curves.get(policy)?.nextSize || show(curve);
    const remote =
      this.remotes.get(policy) ?? new Remote(this.panel, 'sizeCurve', { sections: [status], show, showSoFar });
    this.remotes.set(policy, remote);
    return remote;
  }

  /** Without a `progress`, the policy's curve is no longer pending. */
  private track(policy: string, progress?: string): void {
    if (progress === undefined) this.pending.delete(policy);
    else this.pending.set(policy, progress);
    const list = [...this.pending].map(([id, text]) => (text ? `${id} (${text})` : id));
    this.pendingNote.hidden = list.length === 0;
    this.pendingNote.textContent = `Still working on ${capped(list, MOST_PENDING_NAMED).join(', ')}…`;
  }

  private show(): void {
    const { policies, summary } = this.panel;
    const curves = policies.flatMap((policy) => this.curves.get(policy) ?? []);
    const set: CurveSet = {
      curves,
      failures: this.failures,
      k: summary.k,
      figure: this.axis.figure ?? 'missRatio',
      faintness: faintPolicies(this.panel),
      target: this.target.ratio,
    };
    [this.figure, this.anomalies, this.table].forEach((section) => section.ready());
    this.logAxis.set(curves[0].scale === 'log');
    this.figure.present(sizePlot(set));
    const notes = anomalyNotes(set);
    this.anomalies.element.hidden = notes.length === 0;
    this.anomalies.show(...notes);
    this.table.element.hidden = false;
    const use = (size: number) => this.panel.override(summary.capacity ? { capacity: size } : { k: size });
    this.table.show(sizeTable(set, `${RATIO_NAMES[set.figure]} at each size`, use));
    this.table.caption(
      `Choose a size to make it ${summary.capacity ? 'the capacity' : 'k'}.`,
      curves.some(({ runs }) => runs) && '≈ marks a sampled figure.',
    );
  }

  private choose(axis: Axis): void {
    this.panel.choose(this.choicesName, axis);
  }

  private actions(): PlotActions {
    return {
      zoom: {
        to: (from, to) => this.zoomTo({ from, to }),
        by: (factor, anchor) => this.zoomBy(factor, anchor),
        pan: (share) => this.reframe((low, high) => [low + share * (high - low), high + share * (high - low)]),
        reset: () => this.choose({ zoom: undefined }),
      },
    };
  }

  private zoomBy(factor: number, anchor = this.panel.summary.k): void {
    this.reframe((low, high, position) => {
      const centre = Math.max(low, Math.min(high, position(anchor)));
      return [centre + (low - centre) * factor, centre + (high - centre) * factor];
    });
  }

  /** Moves the axis's ends, in units in which it is even. */
  private reframe(move: (low: number, high: number, position: (size: number) => number) => [number, number]): void {
    if (!this.shown) return;
    const [position, sizeAt] = this.shown.scale === 'log' ? [Math.log, Math.exp] : [Number, Number];
    const { zoom = this.shown.span } = this.axis;
    const [from, to] = move(position(zoom.from), position(zoom.to), position).map((end) => sizeAt(end));
    this.zoomTo({ from, to });
  }

  private zoomTo(span: Span): void {
    if (!this.shown) return;
    const { limits } = this.shown;
    const from = Math.min(limits.to - 1, Math.max(limits.from, Math.round(span.from)));
    const to = Math.min(limits.to, Math.max(from + 1, Math.round(span.to)));
    this.choose({ zoom: from === limits.from && to === limits.to ? undefined : { from, to } });
  }
}
