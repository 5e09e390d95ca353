import { chooseExport, Interrupted, send } from '../host';
import { Panel } from '../panel';
import { repaintSwatches } from '../plot/legend';
import { dropUnanswered } from '../remote';
import { fill, h } from '../ui/dom';
import { button } from '../ui/toolkit';
import type { View, ViewContent } from '../view';
import { Header } from './header';
import { Notice } from './notice';
import { Tabs } from './tabs';
import { TimelineBar } from './timeline-bar';
import { traceExports } from './trace-exports';

/** The frame around the views: header, tabs, the current view or a notice in its place, and the timeline bar. */
export class Shell {
  readonly panel = new Panel(() => this.update());
  readonly elements: HTMLElement[];
  private readonly exportButton = button('Export…', () => void this.export());
  private readonly header = new Header(this.panel, this.exportButton);
  readonly tabs = new Tabs((view) => this.panel.set({ view }));
  private readonly notice = new Notice(this.panel);
  private readonly timeline = new TimelineBar(this.panel);
  private readonly stage = h('div', { id: 'view', role: 'tabpanel' });
  private readonly main = h('main', {}, this.notice.element, this.stage);
  private readonly contents = new Map<View, ViewContent>();
  private focused: HTMLElement | undefined;
  private shown: ViewContent | undefined;

  constructor(private readonly views: readonly View[]) {
    this.elements = [this.header.element, this.tabs.element, this.main, this.timeline.element];
    if (this.isTool) this.tabs.trail(this.exportButton);
    window.addEventListener('resize', () => this.update());
  }

  private get isTool(): boolean {
    return document.body.dataset.subject === 'none';
  }

  private update(): void {
    const { document } = this.panel;
    this.header.update();
    const { summary, readAs } = document?.snapshot ?? {};
    const isWanted = this.views.some(({ id, isForAnyFile }) => isForAnyFile && id === this.panel.state.view);
    const showsRefusal = isWanted && readAs !== undefined && !summary;
    const blocked = this.notice.update(showsRefusal ? 'refusal' : this.shown ? 'view' : 'nothing');
    this.stage.hidden = this.tabs.element.hidden = blocked;
    this.exportButton.hidden = blocked || showsRefusal;
    // While an edit is being read the last view stays, dimmed and out of reach, which flickers less than a blank.
    this.setInert(!this.isTool && !summary && !showsRefusal);
    if (blocked) this.timeline.update(undefined);
    else if (this.isTool) this.showOneOf(this.views.filter(({ isTool }) => isTool));
    else if (summary || showsRefusal)
      this.showOneOf(this.views.filter(({ id, isForAnyFile }) => isForAnyFile || summary?.views.includes(id)));
  }

  /** An inert element loses the keyboard, which must come back to a control that itself changed the trace. */
  private setInert(inert: boolean): void {
    if (inert === this.stage.inert) return;
    const { activeElement } = document;
    for (const part of [this.stage, this.tabs.element, this.exportButton, this.timeline.element]) part.inert = inert;
    if (inert) this.focused = activeElement instanceof HTMLElement ? activeElement : undefined;
    else if (document.hasFocus() && activeElement === document.body) this.focused?.focus({ preventScroll: true });
  }

  private showOneOf(suitable: View[]): void {
    const { opened, view: wanted } = this.panel.state;
    const views = suitable.filter(
      (view) => !view.onDemand || opened.includes(view.id) || view.isCalledFor?.(this.panel),
    );
    const view = views.find(({ id }) => id === wanted) ?? views.at(0);
    if (!view) return;
    this.tabs.update(views, view);
    this.timeline.update(view);
    const content = this.contents.get(view) ?? view.create(this.panel);
    this.contents.set(view, content);
    if (content !== this.shown) {
      dropUnanswered();
      this.shown = content;
      fill(this.stage, ...content.elements);
      repaintSwatches();
      this.stage.setAttribute('aria-labelledby', `tab-${view.id}`);
      this.main.scrollTop = 0;
    }
    content.update();
  }

  private async export(): Promise<void> {
    const exports = () => [...(this.shown?.exports?.() ?? []), ...traceExports(this.panel)];
    const labels = exports().map(({ label }) => label);
    const index = await chooseExport(labels);
    if (index === undefined || this.stage.inert || this.stage.hidden) return;
    try {
      // Results may have come in while the list was open.
      const file = await exports()
        .find(({ label }) => label === labels[index])
        ?.create();
      if (file) send({ type: 'save', file });
    } catch (error) {
      if (!(error instanceof Interrupted)) send({ type: 'exportFailed', message: (error as Error).message });
    }
  }
}
