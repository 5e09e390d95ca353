import type { ReadAs } from '../../../src/analysis/profile-reading';
import {
  AS_DETECTED,
  changesFor,
  labelOf,
  optionsFor,
  problemWith,
  type ReadChoices,
} from '../../../src/language/read-choices';
import { FORMATS } from '../../../src/trace/formats/all-formats';
import { READING_OPTIONS, type ReadingOption } from '../../../src/trace/reading-options';
import type { Panel } from '../../panel';
import { h } from '../../ui/dom';
import { selectField, type Choice } from '../../ui/select';
import { checkbox, iconButton, textField, type Control } from '../../ui/toolkit';

/** The options that are picked from a list. */
const CHOICES: Partial<Record<ReadingOption['kind'], Choice[]>> = {
  format: FORMATS.map(({ name, description }) => ({ value: name, label: name, hint: description })),
  base: [
    { value: '10', label: '10' },
    { value: '16', label: '16' },
  ],
};

/** A control for each option that means something to the format. */
export class ReadingForm {
  readonly element: HTMLElement;
  private readonly controls;
  private readonly reset;

  constructor(panel: Panel) {
    this.controls = READING_OPTIONS.map((option) => {
      const control = controlFor(option, (text) => panel.override(changesFor(option, text)));
      control.element.title = option.help;
      return { option, control };
    });
    this.reset = iconButton('reset', 'Go back to the detected reading', () => panel.override(AS_DETECTED));
    this.element = h(
      'div',
      { class: 'reading-form' },
      ...this.controls.map(({ control }) => control.element),
      this.reset,
    );
  }

  update({ format, pageSize, base, readsOnly }: ReadAs, chosen: ReadChoices): void {
    const detected: ReadChoices = { format, pageSize, base, readsOnly };
    const suitable = optionsFor(format);
    for (const { option, control } of this.controls) {
      const { name } = option;
      control.element.hidden = !suitable.includes(option) && chosen[name] === undefined;
      control.set({ chosen: String(chosen[name] ?? ''), detected: String(detected[name] ?? '') });
    }
    this.reset.disabled = READING_OPTIONS.every(({ name }) => chosen[name] === undefined);
  }
}

function controlFor(
  option: ReadingOption,
  onChange: (text: string) => void,
): Control<{ chosen: string; detected: string }> {
  const label = labelOf(option);
  const choices = CHOICES[option.kind];
  if (choices) {
    const list = selectField(label, onChange);
    return {
      element: list.element,
      set({ chosen, detected }) {
        const automatic = { value: '', label: detected && !chosen ? `${detected} (auto)` : 'auto' };
        list.set({ choices: [automatic, ...choices], value: chosen });
      },
    };
  }
  if (option.kind === 'switch') {
    const box = checkbox(label, (isOn) => onChange(String(isOn)));
    return { element: box.element, set: ({ chosen, detected }) => box.set((chosen || detected) === 'true') };
  }
  const size = option.name === 'fields' ? 18 : 6;
  const field = textField({ label, size, onCommit: (text) => problemWith(option, text) ?? onChange(text) });
  return { element: field.element, set: ({ chosen, detected }) => field.set(chosen || detected) };
}
