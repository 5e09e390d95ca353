import type uPlot from 'uplot';
import { withFaintLines } from '../../src/plots/faint-lines';
import { legendOf } from '../../src/plots/legend-layout';
import type { Line, PlotSpec } from '../../src/plots/spec';
import { clamp } from '../spans';
import { fill, h, styled } from '../ui/dom';
import { createChart } from './chart';
import { withSwatch } from './legend';
import { onThemeChange } from './styles';
import { TooltipBox, tooltipText } from './tooltip';

/** What a plot's owner does about the pointer and the keyboard, in units of the x axis. */
export interface PlotActions {
  select?: (x: number) => void;
  /** Arrow keys. */
  step?: (direction: 1 | -1) => void;
  zoom?: {
    /** Dragging. */
    to(from: number, to: number): void;
    /** Ctrl with the wheel, or + and −. A factor below 1 zooms in. */
    by(factor: number, anchor?: number): void;
    /** The sideways wheel, as a share of the width. */
    pan(share: number): void;
    /** A double click, or 0. */
    reset(): void;
  };
}

const DRAG_PIXELS = 5;

/** A chart with its legend, tooltip and marker. It redraws itself for a new width or theme. */
export class Plot {
  readonly element: HTMLElement;
  /** As it is drawn. */
  spec: PlotSpec | undefined;
  private given: PlotSpec | undefined;
  /** By label: whether the user has made a line faint or brought it forward. */
  private readonly faintness = new Map<string, boolean>();
  private chart: uPlot | undefined;
  private readonly holder = h('div');
  private readonly marker = h('div', { class: 'plot-marker', hidden: true });
  private readonly brush = h('div', { class: 'plot-brush', hidden: true });
  private readonly tooltip = new TooltipBox();
  private readonly readout = h('div', { class: 'spoken', 'aria-live': 'polite' });
  private readonly legend = h('div', { class: 'legend' });
  private readonly surface = h(
    'div',
    { class: 'plot', tabindex: 0, role: 'img' },
    this.holder,
    this.marker,
    this.brush,
    this.tooltip.element,
  );
  private marked: number | undefined;
  private dragStart: number | undefined;

  constructor(private readonly actions: PlotActions = {}) {
    this.element = h('div', {}, this.surface, this.legend, this.readout);
    if (actions.zoom) this.surface.ariaDescription = 'Arrow keys move the selection, plus and minus zoom, 0 shows all.';
    new ResizeObserver(() => this.chart?.width !== this.holder.clientWidth && this.redraw()).observe(this.holder);
    onThemeChange(() => this.redraw());
    this.listenToPointer();
    this.surface.addEventListener('keydown', (event) => this.onKey(event));
    this.surface.addEventListener('focus', () => this.mark(this.marked));
    this.surface.addEventListener('blur', () => this.tooltip.hide());
    this.surface.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
  }

  get canvas(): HTMLCanvasElement | undefined {
    return this.chart?.ctx.canvas;
  }

  /** @param description What a screen reader says in place of the picture. */
  draw(spec: PlotSpec, description: string): void {
    this.given = spec;
    this.surface.ariaLabel = description;
    styled(this.holder, { height: `${spec.height}px` });
    this.tooltip.hide();
    this.redraw();
    this.showLegend(spec);
  }

  mark(x: number | undefined): void {
    this.marked = x;
    const { chart } = this;
    const { min, max } = chart?.scales.x ?? {};
    this.marker.hidden = x === undefined || !(x >= (min ?? NaN) && x <= (max ?? NaN));
    if (!chart || x === undefined || this.marker.hidden) return;
    // A whole-numbered axis has a column for each value, and the marker frames it rather than hiding it.
    const column = this.spec?.x.scale === 'whole' ? chart.valToPos(x + 0.5, 'x') - chart.valToPos(x - 0.5, 'x') : 0;
    const half = column >= 6 && column <= 80 ? column / 2 : 0;
    const centre = this.area.left + chart.valToPos(x, 'x');
    this.place(this.marker, centre - half, centre + half);
    this.marker.dataset.at = String(x);
    // The keyboard has no pointer, so the tooltip goes with the marker.
    if (!this.surface.matches(':focus-visible')) return;
    const content = this.spec?.tooltip?.(x, NaN);
    this.tooltip.show(content, centre + half, 0);
    this.readout.textContent = content ? tooltipText(content) : '';
  }

  private redraw(): void {
    this.chart?.destroy();
    this.chart = undefined;
    this.spec = this.given && withFaintLines(this.given, (line) => this.isFaint(line));
    if (!this.spec || !this.holder.clientWidth) return;
    this.chart = createChart(this.spec, this.holder);
    // uPlot lays itself out in a microtask.
    queueMicrotask(() => this.mark(this.marked));
  }

  private isFaint({ label, isFaint }: Line): boolean {
    return isFaint !== undefined && (this.faintness.get(label) ?? isFaint);
  }

  private showLegend(spec: PlotSpec): void {
    const items = legendOf(spec).map(({ swatch, label }, index) => {
      const line = spec.lines?.at(index);
      if (line?.isFaint === undefined) return withSwatch(swatch, label);
      const toggle = h(
        'button',
        { type: 'button', 'aria-pressed': String(!this.isFaint(line)) },
        withSwatch(swatch, label),
      );
      toggle.addEventListener('click', () => {
        toggle.ariaPressed = String(this.isFaint(line));
        this.faintness.set(label, !this.isFaint(line));
        this.redraw();
      });
      return toggle;
    });
    fill(this.legend, ...items);
  }

  /** The part inside the axes, in CSS pixels. */
  private get area() {
    const { left = 0, top = 0, width = 0, height = 0 } = this.chart?.bbox ?? {};
    const ratio = devicePixelRatio;
    return { left: left / ratio, top: top / ratio, width: width / ratio, height: height / ratio };
  }

  private place(element: HTMLElement, left: number, right: number): void {
    const { top, height } = this.area;
    styled(element, { left: `${left}px`, width: `${right - left}px`, top: `${top}px`, height: `${height}px` });
  }

  private locate(event: MouseEvent) {
    const bounds = this.surface.getBoundingClientRect();
    const { left, top, width, height } = this.area;
    const [across, down] = [event.clientX - bounds.left, event.clientY - bounds.top];
    const inside = across >= left && across <= left + width && down >= top && down <= top + height;
    return { across: clamp(across, left, left + width), down, inside };
  }

  private valueAt(across: number): number {
    return this.chart?.posToVal(across - this.area.left, 'x') ?? NaN;
  }

  private listenToPointer(): void {
    const { surface, actions } = this;
    surface.addEventListener('pointerdown', (event) => {
      const { across, inside } = this.locate(event);
      if (event.button !== 0 || !inside) return;
      this.dragStart = across;
      surface.setPointerCapture(event.pointerId);
    });
    surface.addEventListener('pointermove', (event) => this.onMove(event));
    surface.addEventListener('pointerleave', () => this.tooltip.hide());
    surface.addEventListener('pointerup', (event) => {
      if (this.dragStart === undefined || !this.chart) return;
      const [left, right] = [this.dragStart, this.locate(event).across].sort((a, b) => a - b);
      if (right - left < DRAG_PIXELS) actions.select?.(this.valueAt(left));
      else actions.zoom?.to(this.valueAt(left), this.valueAt(right));
    });
    surface.addEventListener('lostpointercapture', () => ([this.dragStart, this.brush.hidden] = [undefined, true]));
    surface.addEventListener('dblclick', () => actions.zoom?.reset());
  }

  private onMove(event: PointerEvent): void {
    const { across, down, inside } = this.locate(event);
    const start = this.dragStart ?? across;
    this.brush.hidden = !this.actions.zoom || Math.abs(across - start) < DRAG_PIXELS;
    this.place(this.brush, Math.min(start, across), Math.max(start, across));
    const y = this.chart?.posToVal(down - this.area.top, 'y') ?? NaN;
    this.tooltip.show(
      inside && this.brush.hidden ? this.spec?.tooltip?.(this.valueAt(across), y) : undefined,
      across,
      down,
    );
  }

  private onWheel(event: WheelEvent): void {
    const { zoom } = this.actions;
    if (!zoom || !this.chart) return;
    const sideways = sidewaysDelta(event);
    if (event.ctrlKey || event.metaKey)
      zoom.by(2 ** clamp(event.deltaY / 150, -1, 1), this.valueAt(this.locate(event).across));
    else if (sideways) zoom.pan(sideways / this.area.width);
    else return;
    event.preventDefault();
  }

  private onKey(event: KeyboardEvent): void {
    const { zoom, step } = this.actions;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (zoom && (event.key === '+' || event.key === '=')) zoom.by(0.5);
    else if (zoom && event.key === '-') zoom.by(2);
    else if (zoom && event.key === '0') zoom.reset();
    else if (step && (event.key === 'ArrowLeft' || event.key === 'ArrowRight'))
      step(event.key === 'ArrowLeft' ? -1 : 1);
    else return;
    event.preventDefault();
  }
}

/** How far a wheel event scrolls sideways, in pixels; 0 if it is meant for the page. */
export function sidewaysDelta({ deltaX, deltaY, shiftKey }: WheelEvent): number {
  if (Math.abs(deltaX) > Math.abs(deltaY)) return deltaX;
  return shiftKey ? deltaY : 0;
}
