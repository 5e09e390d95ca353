// What several views share.
import { capped, figure, shortFraction } from '../../src/base/figures';
import type { Quantity } from '../../src/theory/arithmetic';
import type { Status } from '../remote';
import { h, pageName, type Child } from '../ui/dom';
import type { Section } from '../ui/section';
import { textField, type Control } from '../ui/toolkit';
import type { Export } from '../view';

const LONGEST_FRACTION = 11;
const MOST_PAGES_IN_A_ROW = 10;
const MOST_REQUESTS = 128;

/** The fraction if it is short, and otherwise enough digits never to show a small number as 0. */
export function quantityText(quantity: Quantity | undefined): string {
  if (!quantity) return '–';
  const { value, fraction } = quantity;
  if (fraction !== undefined && fraction.length <= LONGEST_FRACTION) return fraction.replace('-', '−');
  return value !== 0 && Math.abs(value) < 0.001 ? value.toExponential(2).replaceAll('-', '−') : figure(value, 4);
}

/** `≈ 2.6667` beside a proper fraction. */
export function decimalNote({ value, fraction }: Quantity): string | undefined {
  if (!shortFraction(fraction, LONGEST_FRACTION)) return undefined;
  return `${Number(value.toFixed(4)) === value ? '=' : '≈'} ${figure(value, 4)}`;
}

/** As one of `keyFigures`. */
export function quantityFigure(name: string, quantity: Quantity) {
  return { name, value: quantityText(quantity), note: decimalNote(quantity) };
}

/** For a section below the one that reports a failure: it steps aside rather than repeat the message. */
export function followerOf(section: Section): Status {
  return {
    working: (done) => section.working(done),
    ready() {
      section.element.hidden = false;
      section.ready();
    },
    fail: () => (section.element.hidden = true),
  };
}

/** Forgets an answer as soon as a newer one is asked for. */
export function onQuestion(forget: () => void): Status {
  return { working: forget, ready() {}, fail() {} };
}

export function form(...controls: HTMLElement[]): HTMLElement {
  return h('div', { class: 'theory-form' }, ...controls);
}

/** A field whose `commit` throws on faulty text. */
export function checkedField(label: string, size: number, commit: (text: string) => void): Control<string> {
  return textField({
    label,
    size,
    onCommit(text) {
      try {
        return commit(text);
      } catch (error) {
        return `${(error as Error).message}.`;
      }
    },
  });
}

/** A long row keeps its end, where configurations differ. */
export function pageRow(pages: readonly string[]): HTMLElement {
  const hidden = pages.length > MOST_PAGES_IN_A_ROW ? pages.length - MOST_PAGES_IN_A_ROW + 2 : 0;
  const shown: Child[] = pages.filter((_, index) => index < 2 || index >= 2 + hidden).map((page) => pageName(page));
  if (hidden > 0) shown.splice(2, 0, h('span', { class: 'muted' }, `… ${figure(hidden)} more …`));
  return h('span', { class: 'page-row' }, ...shown);
}

/** The requests of a witness, in order. */
export function requestRow(requests: readonly (string | number)[], label?: string): HTMLElement {
  const chips = capped(requests.map(String), MOST_REQUESTS).map((name) => h('span', { class: 'request' }, name));
  return h('p', { class: 'first-requests actions' }, label && h('span', { class: 'muted' }, label), ...chips);
}

export function jsonExport(title: string, name: string, value: object | undefined): Export[] {
  return value ? [{ label: `${title} as JSON`, create: () => ({ name, text: `${JSON.stringify(value)}\n` }) }] : [];
}
