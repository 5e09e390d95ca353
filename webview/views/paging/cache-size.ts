import type { Span } from '../../../src/analysis/buckets';
import type { CurveQuestion, SizeCurve } from '../../../src/analysis/paging/views/size-curve';
import type { Panel } from '../../panel';
import { Figure } from '../../plot/figure';
import type { PlotActions } from '../../plot/plot';
import { Remote, type Status } from '../../remote';
import { changeDetector, h } from '../../ui/dom';
import { Section } from '../../ui/section';
import { checkbox, iconButton } from '../../ui/toolkit';
import type { View, ViewContent } from '../../view';
import { anomalyNotes, drawCurves, sizeTable, type CurveSet } from './size-curves';

/** Miss ratio against cache size. */
export const cacheSize: View = {
  id: 'cache-size',
  title: 'Cache size',
  create: (panel) => new CacheSize(panel),
};

type Axis = Omit<CurveQuestion, 'policy'>;

/** Each policy has its own query, so that the quick curves show while the slow ones are computed. */
class CacheSize implements ViewContent {
  private readonly logAxis = checkbox('Log axis', (log) => this.choose({ scale: log ? 'log' : 'linear' }));
  private readonly zoomIn = iconButton('zoomIn', 'Zoom in', () => this.zoomBy(0.5));
  private readonly zoomOut = iconButton('zoomOut', 'Zoom out', () => this.zoomBy(2));
  private readonly whole = iconButton('whole', 'Show all sizes', () => this.choose({ zoom: undefined }));
  private readonly figure = new Figure(
    'Miss ratio by cache size',
    this.actions(),
    this.logAxis.element,
    this.zoomOut,
    this.zoomIn,
    this.whole,
  );
  private readonly anomalies = new Section('Belady’s anomaly');
  private readonly table = new Section('At each size');
  readonly elements = [this.figure.element, this.anomalies.element, this.table.element];
  private readonly remotes = new Map<string, Remote<'sizeCurve'>>();
  private readonly curves = new Map<string, SizeCurve>();
  private readonly failures = new Map<string, string>();
  /** How far each unfinished curve has come. */
  private readonly pending = new Map<string, number>();
  private readonly pendingNote = h('p', { class: 'caption late', 'aria-busy': true, hidden: true });
  private readonly questionChanged = changeDetector();
  private shown: SizeCurve | undefined;

  constructor(private readonly panel: Panel) {
    this.anomalies.element.hidden = true;
    this.figure.body.append(this.pendingNote);
  }

  update(): void {
    const axis = this.panel.choices<Axis>(cacheSize.id, {});
    if (this.questionChanged(this.panel.document?.snapshot.revision, axis)) {
      this.curves.clear();
      this.failures.clear();
      this.pending.clear();
      this.remotes.forEach((remote) => remote.drop());
      [this.figure, this.anomalies, this.table].forEach((section) => section.working());
    }
    this.zoomOut.disabled = this.whole.disabled = !axis.zoom;
    // Policies finish cheapest first, which is also the order in which to ask for their curves.
    const finished = this.panel.document?.snapshot.outcomes.map(({ policy }) => policy) ?? [];
    for (const policy of new Set([...finished, ...this.panel.policies]))
      this.remoteFor(policy).want({ policy, ...axis });
  }

  exports() {
    return this.curves.size + this.failures.size === this.panel.policies.length ? this.figure.exports() : [];
  }

  private remoteFor(policy: string): Remote<'sizeCurve'> {
    const status: Status = {
      working: (done = 0) => {
        this.failures.delete(policy);
        this.track(policy, done);
      },
      ready: () => this.track(policy),
      fail: (message, retry) => {
        this.track(policy);
        this.failures.set(policy, message);
        if (this.curves.size > 0) this.show();
        else if (this.failures.size === this.panel.policies.length) {
          this.figure.fail(message, retry);
          this.anomalies.element.hidden = this.table.element.hidden = true;
        }
      },
    };
    const show = (curve: SizeCurve) => {
      this.curves.set(policy, (this.shown = curve));
      this.show();
    };
    const remote = this.remotes.get(policy) ?? new Remote(this.panel, 'sizeCurve', { sections: [status], show });
    this.remotes.set(policy, remote);
    return remote;
  }

  /** Without `done`, the policy's curve is no longer pending. */
  private track(policy: string, done?: number): void {
    if (done === undefined) this.pending.delete(policy);
    else this.pending.set(policy, done);
    const list = [...this.pending].map(([id, share]) => (share ? `${id} (${Math.floor(share * 100)}%)` : id));
    this.pendingNote.hidden = list.length === 0;
    this.pendingNote.textContent = `Still working on ${list.join(', ')}…`;
  }

  private show(): void {
    const { policies, summary } = this.panel;
    const curves = policies.flatMap((policy) => this.curves.get(policy) ?? []);
    const set: CurveSet = { curves, failures: this.failures, k: summary.k };
    [this.figure, this.anomalies, this.table].forEach((section) => section.ready());
    this.logAxis.set(curves[0].scale === 'log');
    drawCurves(this.figure, set);
    const notes = anomalyNotes(set);
    this.anomalies.element.hidden = notes.length === 0;
    this.anomalies.show(...notes);
    this.table.element.hidden = false;
    this.table.show(sizeTable(set, (k) => this.panel.override({ k })));
    this.table.caption('Choose a size to make it k.', curves.some(({ runs }) => runs) && '≈ marks a sampled figure.');
  }

  private choose(axis: Axis): void {
    this.panel.choose(cacheSize.id, axis);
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
    const { zoom = this.shown.span } = this.panel.choices<Axis>(cacheSize.id, {});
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
