import { byteSize } from '../../../src/analysis/capacities';
import { evictedText } from '../../../src/analysis/paging/views/frame-text';
import type { FrameCell, FrameColumn, Frames } from '../../../src/analysis/paging/views/frames';
import { figure, plural } from '../../../src/base/figures';
import { clamp } from '../../spans';
import { endOf, shortProbability } from '../../../src/plots/captions';
import { fill, h, styled, type Child } from '../../ui/dom';

// In pixels. Twenty one-letter requests fit half a laptop's screen.
export const ROW_LABEL_WIDTH = 56;
const NARROWEST = 24;
const WIDEST = 112;
const LETTER = 7.3;
/** In letters. */
const MOST_LETTERS = Math.floor((WIDEST - 8) / LETTER);
const SHORT_LIST = 10;
/** This many have room for taller rows. */
const FEW_FRAMES = 5;

/** Frames by requests. It holds only the columns in view. */
export class FrameTable {
  readonly element = h('div', {
    class: 'frames',
    tabindex: 0,
    role: 'group',
    'aria-label': 'Frame table. Arrow keys step.',
  });
  /** A tall table scrolls, and a scroll bar may show only under the pointer. */
  readonly outOfSight = h('p', { class: 'muted', hidden: true });

  constructor(onSelect: (request: number) => void) {
    new ResizeObserver(() => this.countOutOfSight()).observe(this.element);
    this.element.addEventListener('scroll', () => this.countOutOfSight());
    this.element.addEventListener('click', ({ target }) => {
      const request = (target as Element).closest<HTMLElement>('[data-request]')?.dataset.request;
      if (request) onSelect(Number(request));
    });
  }

  show(frames: Frames, columnWidth: number): void {
    const { columns, warmup, capacity } = frames;
    const row = (label: string, kind: string, cell: (column: FrameColumn, index: number) => HTMLElement) => {
      const cells = columns.map((column, index) => {
        const element = cell(column, index);
        element.dataset.request = String(column.request);
        element.toggleAttribute('data-phase', column.startsPhase);
        return element;
      });
      return h('tr', { class: kind }, h('th', { scope: 'row' }, label), ...cells);
    };
    const head = [
      row('Request', 'numbers', ({ request }) => h('td', { class: request <= warmup && 'warmup' }, String(request))),
      row(capacity ? 'Object' : 'Page', 'requested', ({ page }) =>
        h('th', { scope: 'col', title: page }, endOf(page, MOST_LETTERS)),
      ),
      !!capacity && row('Size', 'sizes', (column) => h('td', {}, sizeText(column))),
    ];
    const outcomes = [
      row('Result', 'result', resultCell),
      row('Evicted', 'evicted', (column) => goneCell(evictedText(column), column.victims)),
      columns.some(({ dropped }) => dropped?.length) &&
        row('Dropped', 'evicted', ({ dropped = [] }) => goneCell(dropped.join(', '), dropped)),
      columns[0].missProbability !== undefined &&
        row('P(miss)', 'odds', ({ missProbability }) => h('td', {}, shortProbability(missProbability ?? 0))),
    ];
    const body = frames.frames.map((frame, line) =>
      row(frames.k < 10 ? `Frame ${frame + 1}` : `#${frame + 1}`, 'frame', (column, index) => {
        const next = columns.at(index + 1);
        const change = column.frame === frame ? (column.hit && !column.action ? 'hit' : 'loaded') : '';
        const cell = column.cells[line];
        const isDoomed =
          cell && next && (next.victims?.includes(cell.page) ?? (next.alsoEvicted || next.victim === cell.page));
        return frameCell(cell, `${change} ${isDoomed ? 'victim' : ''}`);
      }),
    );
    const table = h(
      'table',
      { 'aria-label': `Frames of ${frames.policy}` },
      h('thead', {}, ...head),
      h('tbody', {}, ...body),
      h('tfoot', {}, ...outcomes),
    );
    const widest = ROW_LABEL_WIDTH + columns.length * Math.max(48, columnWidth * 1.25);
    this.element.classList.toggle('few', body.length <= FEW_FRAMES);
    fill(this.element, styled(table, { '--label-width': `${ROW_LABEL_WIDTH}px`, 'max-width': `${widest}px` }));
    this.countOutOfSight();
  }

  select(request: number): void {
    for (const cell of this.element.querySelectorAll<HTMLElement>('[data-request]')) {
      cell.toggleAttribute('data-selected', cell.dataset.request === String(request));
    }
  }

  /** Scrolls a tall table to the frame that the selected request touches. */
  revealSelected(): void {
    const cell = this.element.querySelector('.frame [data-selected]:is(.hit, .loaded)')?.getBoundingClientRect();
    const { top, bottom } = this.sight();
    if (cell && (cell.top < top || cell.bottom > bottom))
      this.element.scrollTop += (cell.top + cell.bottom - top - bottom) / 2;
  }

  private countOutOfSight(): void {
    const { top, bottom } = this.sight();
    const rows = Array.from(this.element.querySelectorAll('.frame'), (row) => row.getBoundingClientRect());
    const middles = rows.map((row) => (row.top + row.bottom) / 2);
    const [above, below] = [middles.filter((y) => y < top).length, middles.filter((y) => y > bottom).length];
    const parts = [above && `${plural(above, 'more frame')} above`, below && `${plural(below, 'more frame')} below`];
    this.outOfSight.hidden = above + below === 0;
    this.outOfSight.textContent = `Scroll the table for ${parts.filter(Boolean).join(' and ')}.`;
  }

  /** The room between the head and the foot, which stay put as the frames scroll. */
  private sight(): { top: number; bottom: number } {
    const [head, foot] = ['thead', 'tfoot'].map((part) => this.element.querySelector(part)?.getBoundingClientRect());
    return { top: head?.bottom ?? 0, bottom: foot?.top ?? 0 };
  }
}

function sizeText({ size }: FrameColumn): string {
  return size === undefined ? '' : byteSize(size);
}

/** A write or a delete is neither a hit nor a miss. */
function resultCell({ hit, action }: FrameColumn): HTMLElement {
  if (hit && action) return h('td', { class: 'muted', title: action }, action);
  return h('td', { class: hit ? 'hit' : 'miss', 'aria-label': hit ? 'hit' : 'miss', title: action }, hit ? '✓' : '✕');
}

/** Several names that a column has no room for are counted. */
function goneCell(text: string, { length }: string[] = []): HTMLElement {
  return h(
    'td',
    { title: text },
    length > 1 && text.length > SHORT_LIST ? plural(length, 'object') : endOf(text, MOST_LETTERS),
  );
}

function frameCell(cell: FrameCell | null, kind: string): HTMLElement {
  if (!cell) return h('td', { class: 'free' });
  const title = [cell.page, cell.tag, cell.bit && 'bit set'].filter(Boolean).join(', ');
  return h(
    'td',
    { class: kind, title },
    h('span', { class: cell.bit && 'bit' }, endOf(cell.page, MOST_LETTERS)),
    cell.tag && h('small', {}, cell.tag),
  );
}

/** Wide enough for the table's longest name or request number. */
export function columnWidthFor(frames?: Frames): number {
  const widths = (frames?.columns ?? []).flatMap((column) => [
    Math.max(String(column.request).length, sizeText(column).length) * 6 + 4,
    Math.max(column.page.length, column.hit ? (column.action?.length ?? 0) : 0) * LETTER + 8,
    column.victims ? Math.min(SHORT_LIST, evictedText(column).length) * LETTER + 8 : 0,
    ...column.cells.map((cell) => Math.max((cell?.page.length ?? 0) * LETTER + 8, (cell?.tag?.length ?? 0) * 5.5 + 4)),
  ]);
  return clamp(Math.ceil(Math.max(0, ...widths)), NARROWEST, WIDEST);
}

export function frameLegend({ columns, policy }: Frames): Child[] {
  const key = (kind: string, label: string) =>
    h(
      'span',
      { class: 'swatched' },
      h('span', { class: `key ${kind}`, 'aria-hidden': true }, h('span', { class: kind === 'set' && 'bit' }, 'a')),
      label,
    );
  const hasBits = columns.some(({ cells }) => cells.some((cell) => cell?.bit !== undefined));
  const misses = columns.filter(({ hit }) => !hit).length;
  return [
    key('loaded', 'loaded'),
    key('hit', 'hit'),
    key('victim', 'evicted next'),
    hasBits && key('set', policy === 'mark' ? 'marked' : 'reference bit set'),
    h('span', { class: 'swatched phase-key' }, h('span', { 'aria-hidden': true }), 'a marking phase starts'),
    h('span', { class: 'tally' }, `${figure(misses)} of these ${figure(columns.length)} miss`),
  ];
}
