// The page's small equivalents of the editor's quick picks and notifications.
import { h } from '../webview/ui/dom';
import { button } from '../webview/ui/toolkit';

export interface Item {
  label: string;
  description?: string;
  /** A heading stands above the first item of each group. */
  group?: string;
  picked?: boolean;
}

const TOAST_MILLISECONDS = { news: 3000, problem: 12_000 };

/** The index of the item, or `undefined` if the user backs out. */
export function pickOne(title: string, items: Item[]): Promise<number | undefined> {
  return ask(title, (answer) => ({
    rows: items.flatMap((item, index) => {
      const row = h('button', { class: 'item', type: 'button' }, wordsOf(item));
      row.addEventListener('click', () => answer(index));
      return item.group && item.group !== items[index - 1]?.group ? [h('h3', {}, item.group), row] : row;
    }),
  }));
}

/** The labels of the ticked items. */
export function pickMany(title: string, items: Item[]): Promise<string[] | undefined> {
  const boxes = items.map(({ label, picked }) => h('input', { type: 'checkbox', value: label, checked: picked }));
  const ticked = () => boxes.filter(({ checked }) => checked).map(({ value }) => value);
  return ask(title, (answer) => ({
    rows: items.map((item, index) => h('label', { class: 'item' }, boxes[index], wordsOf(item))),
    confirm: button('Apply', () => answer(ticked()), 'primary'),
  }));
}

export function toast(text: string, kind: keyof typeof TOAST_MILLISECONDS = 'news'): void {
  document.querySelector('.toast')?.remove();
  const element = h('p', { class: `toast ${kind}`, role: kind === 'news' ? 'status' : 'alert' }, text);
  element.addEventListener('click', () => element.remove());
  document.body.append(element);
  setTimeout(() => element.remove(), TOAST_MILLISECONDS[kind]);
}

function ask<Answer>(
  title: string,
  content: (answer: (value: Answer) => void) => { rows: HTMLElement[]; confirm?: HTMLElement },
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const dialog = h('dialog', { 'aria-label': title });
    const answer = (value?: Answer) => {
      resolve(value);
      dialog.close();
      dialog.remove();
    };
    const { rows, confirm } = content(answer);
    const cancel = button('Cancel', () => answer());
    dialog.append(
      h('h2', {}, title),
      h('div', { class: 'items' }, ...rows),
      h('div', { class: 'controls' }, cancel, confirm),
    );
    dialog.addEventListener('close', () => answer());
    // A click on the backdrop counts as one on the dialog itself.
    dialog.addEventListener('click', ({ target }) => target === dialog && answer());
    document.body.append(dialog);
    dialog.showModal();
  });
}

function wordsOf({ label, description }: Item): HTMLElement {
  return h('span', {}, h('span', {}, label), description && ' ', description && h('small', {}, description));
}
