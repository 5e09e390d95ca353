import { lengthOf, type Span } from '../../../src/analysis/buckets';
import { byteSize } from '../../../src/analysis/capacities';
import { frameTableAsLatex, frameTableAsMarkdown, leftOutNote } from '../../../src/analysis/paging/views/frame-text';
import type { Frames } from '../../../src/analysis/paging/views/frames';
import { figure } from '../../../src/base/figures';
import { query } from '../../host';
import type { Panel } from '../../panel';
import { sidewaysDelta } from '../../plot/plot';
import { Remote } from '../../remote';
import { clamp, fitSpan } from '../../spans';
import { requestsText } from '../../../src/plots/captions';
import { changeDetector, fill, h } from '../../ui/dom';
import { PolicyPicker } from '../../ui/policy-picker';
import { scrollbar } from '../../ui/scrollbar';
import { Section } from '../../ui/section';
import type { Export, View, ViewContent } from '../../view';
import { columnWidthFor, frameLegend, FrameTable, ROW_LABEL_WIDTH } from './frame-table';
import { RunBesideOdds } from './run-beside-odds';
import { stepSentence } from './step-sentence';

/** The textbook's frame table, one request at a time. */
export const steps: View = {
  id: 'steps',
  title: 'Steps',
  timeline: 'steps',
  create: (panel) => new Steps(panel),
};

const WHOLE_EXPORT_LIMIT = 200;

class Steps implements ViewContent {
  readonly elements: HTMLElement[];
  private readonly picker: PolicyPicker;
  private readonly section: Section;
  private readonly table: FrameTable;
  private readonly odds: RunBesideOdds;
  private readonly remote: Remote<'frames'>;
  private readonly sentence = h('p', { class: 'explanation', 'aria-live': 'polite' });
  private readonly legend = h('div', { class: 'legend' });
  private readonly scroll = scrollbar('Requests in the table', (from) => this.scrollTo(from));
  private readonly selectionMoved = changeDetector();
  private readonly frameMoved = changeDetector();
  private readonly traceChanged = changeDetector();
  private frames: Frames | undefined;
  private window: Span = { from: 1, to: 1 };
  private columnWidth = columnWidthFor();
  private wheel = 0;

  constructor(private readonly panel: Panel) {
    this.picker = new PolicyPicker(panel);
    this.section = new Section('Frames', this.picker.element);
    this.table = new FrameTable((request) => panel.select(request));
    this.odds = new RunBesideOdds(panel);
    this.remote = new Remote(panel, 'frames', { sections: [this.section], show: (frames) => this.show(frames) });
    this.section.show(this.sentence, this.table.element, this.table.outOfSight, this.scroll.element, this.legend);
    this.table.element.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    this.elements = [this.section.element, this.odds.element];
  }

  update(): void {
    const { selected, summary, state, document } = this.panel;
    const policy = this.choosePolicy();
    if (this.traceChanged(document?.snapshot.revision, policy)) this.columnWidth = columnWidthFor();
    const count = Math.max(1, Math.floor((this.table.element.clientWidth - ROW_LABEL_WIDTH) / this.columnWidth));
    const place = (from: number) => fitSpan({ from, to: from + count - 1 }, summary.requests);
    const holds = ({ from, to }: Span) => selected >= from && selected <= to;
    const mustHold = this.selectionMoved(selected) || (holds(this.window) && count < lengthOf(this.window));
    this.window = place(this.window.from);
    // Turning a page leaves room to go on in the same direction.
    if (mustHold && !holds(this.window))
      this.window = place(selected - Math.floor(count * (selected > this.window.to ? 0.25 : 0.7)));
    this.scroll.set({ ...this.window, last: summary.requests });
    this.remote.want({ ...this.window, policy }, this.panel.finished.includes(policy));
    this.section.element.classList.toggle('phased', state.phases);
    this.showSelected();
    this.odds.update(this.frames?.policy === policy && this.frames.seed !== undefined ? policy : undefined);
  }

  exports(): Export[] {
    const { requests } = this.panel.summary;
    const span = requests <= WHOLE_EXPORT_LIMIT ? { from: 1, to: requests } : this.window;
    const part = lengthOf(span) < requests ? ` (${requestsText(span).toLowerCase()})` : '';
    const fetch = () => query('frames', { ...span, policy: this.choosePolicy() });
    return [
      {
        label: `Frame table as Markdown${part}`,
        create: async () => ({ name: 'frames.md', text: frameTableAsMarkdown(await fetch()) }),
      },
      {
        label: `Frame table as LaTeX${part}`,
        create: async () => ({ name: 'frames.tex', text: frameTableAsLatex(await fetch()) }),
      },
    ];
  }

  private choosePolicy(): string {
    const { policies, summary } = this.panel;
    return this.picker.update(policies.filter((id) => id !== 'opt' || !summary.opt));
  }

  private show(frames: Frames): void {
    this.frames = frames;
    this.columnWidth = Math.max(this.columnWidth, columnWidthFor(frames));
    this.table.show(frames, this.columnWidth);
    fill(this.legend, ...frameLegend(frames));
    this.section.title = frames.seed === undefined ? 'Frames' : `Frames in one run, from seed ${frames.seed}`;
    this.section.caption(
      !!frames.capacity &&
        `A frame holds one object of any size, and together they fit in ${byteSize(frames.capacity)}.`,
      leftOutNote(frames),
      frames.sampledRuns !== undefined && `P(miss) is sampled from ${figure(frames.sampledRuns)} runs.`,
      frames.columns[0].request <= frames.warmup &&
        'Requests with slanted numbers are the warm-up, whose misses are not counted.',
    );
    if (this.panel.document?.snapshot.summary) this.update();
  }

  private showSelected(): void {
    const { selected } = this.panel;
    const column = this.frames?.columns.find(({ request }) => request === selected);
    this.table.select(selected);
    if (this.frameMoved(selected, column?.frame, this.frames?.frames)) this.table.revealSelected();
    const content = column ? stepSentence(column) : [`Request ${figure(selected)} is out of view.`];
    // A live region speaks whenever it is filled, even with the same words.
    if (h('p', {}, ...content).textContent !== this.sentence.textContent) fill(this.sentence, ...content);
  }

  private scrollTo(from: number): void {
    this.window = { from, to: from + lengthOf(this.window) - 1 };
    this.update();
  }

  private onWheel(event: WheelEvent): void {
    const distance = sidewaysDelta(event);
    if (!distance) return;
    event.preventDefault();
    this.wheel += distance / this.columnWidth;
    const columns = Math.trunc(this.wheel);
    this.wheel -= columns;
    this.scrollTo(clamp(this.window.from + columns, 1, this.panel.summary.requests));
  }
}
