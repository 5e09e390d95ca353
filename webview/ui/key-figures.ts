import { h, type Child } from './dom';

/** The figures that answer a view's question, each under its name. */
export function keyFigures(...figures: ({ name: string; value: string; note?: Child } | false)[]): HTMLElement {
  const items = figures
    .filter((item) => item !== false)
    .map(({ name, value, note }) => h('div', {}, h('dt', {}, name), h('dd', {}, h('b', {}, value), note && ' ', note)));
  return h('dl', { class: 'key-figures' }, ...items);
}
