import { lengthOf } from '../../src/analysis/buckets';
import { figure } from '../../src/base/figures';
import type { Panel } from '../panel';
import { scaleSpan } from '../spans';
import { parseCount } from '../../src/plots/captions';
import { h } from '../ui/dom';
import { scrollbar } from '../ui/scrollbar';
import { checkbox, iconButton, textField } from '../ui/toolkit';
import type { View } from '../view';

const PLAY_INTERVAL_MS = 800;
const KEEPS_ARROW_KEYS = 'input, vscode-text-field, vscode-dropdown, [role=tab]';

/** The selected request and the range in view, for every view that runs along the trace. */
export class TimelineBar {
  readonly element: HTMLElement;
  private readonly back = iconButton('back', 'Step back', () => this.step(-1));
  private readonly forward = iconButton('forward', 'Step forward', () => this.step(1));
  private readonly play = iconButton('play', 'Play', () => this.start());
  private readonly pause = iconButton('pause', 'Pause', () => this.stop());
  private readonly request = textField({ label: 'Request', size: 7, onCommit: (text) => this.goTo(text) });
  private readonly total = h('span', { class: 'total' });
  private readonly phases = checkbox('Phases', (phases) => this.panel.set({ phases }));
  private readonly zoomOut = iconButton('zoomOut', 'Zoom out', () => this.zoomBy(2));
  private readonly zoomIn = iconButton('zoomIn', 'Zoom in', () => this.zoomBy(0.5));
  private readonly whole = iconButton('whole', 'Show the whole trace', () => this.panel.zoom(undefined));
  private readonly zooming = h('div', { class: 'controls' }, this.zoomOut, this.zoomIn, this.whole);
  private readonly scroll = scrollbar('Requests in view', (from) =>
    this.panel.zoom({ from, to: from + lengthOf(this.panel.range) - 1 }),
  );
  /** Still known while the trace is being read again. */
  private lastRequest = 1;
  private timer: number | undefined;

  constructor(private readonly panel: Panel) {
    this.pause.hidden = true;
    this.phases.element.title = 'Show where each marking phase starts';
    this.zoomIn.title = 'Zoom in (or drag across a plot)';
    const stepping = h('div', { class: 'controls' }, this.back, this.play, this.pause, this.forward);
    const position = h('div', { class: 'position' }, this.request.element, this.total);
    const row = h('div', { class: 'timeline' }, stepping, position, this.phases.element, this.zooming);
    this.element = h('footer', { hidden: true, 'aria-label': 'Timeline' }, this.scroll.element, row);
    document.addEventListener('keydown', (event) => this.onKey(event));
  }

  update(view: View | undefined): void {
    this.element.hidden = !view?.timeline;
    if (!view?.timeline) return this.stop();
    const { selected, range, summary, state } = this.panel;
    this.request.set(String(selected));
    this.lastRequest = summary.requests;
    this.total.textContent = `of ${figure(summary.requests)}`;
    this.back.disabled = selected === 1;
    this.forward.disabled = selected === summary.requests;
    this.phases.set(state.phases);
    this.phases.element.hidden = !summary.views.includes('phases');
    this.zoomIn.disabled = lengthOf(range) === 1;
    this.zoomOut.disabled = this.whole.disabled = lengthOf(range) === summary.requests;
    this.scroll.set({ ...range, last: summary.requests });
    this.zooming.hidden = view.timeline !== 'zoom';
    if (this.zooming.hidden) this.scroll.element.hidden = true;
  }

  private step(distance: number): void {
    this.stop();
    this.panel.select(this.panel.selected + distance);
  }

  private zoomBy(factor: number): void {
    this.panel.zoom(scaleSpan(this.panel.range, factor, this.panel.selected));
  }

  private goTo(text: string): string | void {
    const request = parseCount(text);
    const requests = this.panel.document?.snapshot.summary?.requests ?? this.lastRequest;
    if (!request || request > requests) return `Enter a number from 1 to ${figure(requests)}.`;
    this.panel.select(request);
  }

  private start(): void {
    const { panel } = this;
    if (panel.selected === panel.summary.requests) panel.select(1);
    this.timer = window.setInterval(() => {
      // It waits for a slow view, which would otherwise never get to show a step.
      if (this.element.inert || isAnyViewBusy()) return;
      panel.select(panel.selected + 1);
      if (panel.selected === panel.summary.requests) this.stop();
    }, PLAY_INTERVAL_MS);
    swap(this.play, this.pause);
  }

  private stop(): void {
    if (this.timer === undefined) return;
    window.clearInterval(this.timer);
    this.timer = undefined;
    swap(this.pause, this.play);
  }

  private onKey(event: KeyboardEvent): void {
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if (this.element.hidden || this.element.inert || event.defaultPrevented || modified) return;
    if (event.target instanceof Element && event.target.closest(KEEPS_ARROW_KEYS)) return;
    const stride = event.shiftKey ? Math.ceil(lengthOf(this.panel.range) / 20) : 1;
    const distance = { ArrowLeft: -stride, ArrowRight: stride, Home: -Infinity, End: Infinity }[event.key];
    if (distance === undefined) return;
    event.preventDefault();
    this.step(distance);
  }
}

function isAnyViewBusy(): boolean {
  return [...document.querySelectorAll('[aria-busy=true]')].some((section) => section.checkVisibility());
}

function swap(shown: HTMLElement, replacement: HTMLElement): void {
  const focused = document.activeElement === shown;
  [shown.hidden, replacement.hidden] = [true, false];
  if (focused) replacement.focus();
}
