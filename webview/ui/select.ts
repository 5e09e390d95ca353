import { changeDetector, fill, h } from './dom';
import type { Control } from './toolkit';

export interface Choice {
  value: string;
  label: string;
  hint?: string;
}

/** A `select` under its name, as a text field is. */
export function selectField(label: string, onChange: (value: string) => void): ReturnType<typeof select> {
  const list = select(label, onChange);
  return { ...list, element: h('label', { class: 'field' }, h('span', {}, label), list.element) };
}

/** The browser's own list, which a scrolling table does not clip as it would the toolkit's. */
export function select(
  label: string,
  onChange: (value: string) => void,
): Control<{ choices: Choice[]; value: string }> {
  const element = h('select', { 'aria-label': label });
  const changed = changeDetector();
  element.addEventListener('change', () => onChange(element.value));
  return {
    element,
    set({ choices, value }) {
      if (changed(choices))
        fill(element, ...choices.map(({ value, label, hint }) => h('option', { value, title: hint }, label)));
      element.value = value;
      element.title = choices.find((choice) => choice.value === value)?.hint ?? '';
    },
  };
}
