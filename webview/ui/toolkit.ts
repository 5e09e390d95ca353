// The only file that touches the webview UI toolkit, which is discontinued and may have to be replaced.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeProgressRing,
  vsCodeTextField,
  type Button,
  type Checkbox,
  type Dropdown,
  type TextField,
} from '@vscode/webview-ui-toolkit';
import { shortId } from '../../src/plots/captions';
import { changeDetector, h, styled, withAttributes } from './dom';
import { icon, type IconName } from './icons';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeProgressRing(),
  vsCodeTextField(),
);

/** An input that shows what `set` gives it, and reports only what the user does. */
export interface Control<Value> {
  element: HTMLElement;
  set(value: Value): void;
}

function create<Target extends HTMLElement>(
  tag: string,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
) {
  const element = withAttributes(document.createElement(`vscode-${tag}`) as Target, attributes);
  element.append(...children);
  return element;
}

export function button(
  label: string,
  onClick: () => void,
  appearance: 'primary' | 'secondary' = 'secondary',
): HTMLElement {
  const element = create('button', { appearance }, label);
  element.addEventListener('click', onClick);
  return element;
}

export function iconButton(name: IconName, label: string, onClick: () => void): HTMLElement & { disabled: boolean } {
  const element = create<Button>('button', { appearance: 'icon', 'aria-label': label, title: label }, icon(name));
  element.addEventListener('click', () => element.disabled || onClick());
  return element;
}

export function checkbox(label: string, onChange: (checked: boolean) => void): Control<boolean> {
  const element = create<Checkbox>('checkbox', {}, label);
  let shown = false;
  element.addEventListener('change', () => element.checked !== shown && onChange(element.checked));
  return { element, set: (checked) => (element.checked = shown = checked) };
}

interface FieldOptions {
  label: string;
  /** In characters. */
  size: number;
  /** Called on Enter or on leaving the field. Returns what is wrong with the text, if anything. */
  onCommit(text: string): string | void;
}

export function textField(options: FieldOptions): Control<string> {
  const field = create<TextField>('text-field', { size: String(options.size) }, options.label);
  styled(field, { '--letters': String(options.size) });
  const problem = h('div', { class: 'field-problem', role: 'alert', hidden: true });
  const changed = changeDetector();
  let shown = '';
  let typing = false;
  const restore = () => {
    [field.value, problem.hidden, typing] = [shown, true, false];
  };
  field.addEventListener('input', () => (typing = true));
  field.addEventListener('change', () => {
    const message = options.onCommit(field.value.trim());
    [problem.textContent, problem.hidden, typing] = [message ?? '', !message, false];
    // The value in force may turn out to be the same as before, and must still replace the text.
    if (!message) changed(undefined);
  });
  field.addEventListener('keydown', ({ key }) => key === 'Escape' && restore());
  field.addEventListener('focusout', () => problem.hidden || restore());
  return {
    element: h('div', { class: 'field' }, field, problem),
    set(text) {
      shown = text;
      if (changed(text) && !typing) restore();
    },
  };
}

export function dropdown(
  label: string,
  onChange: (value: string) => void,
): Control<{ options: string[]; value: string }> {
  const element = h('div', { class: 'labelled' });
  const changed = changeDetector();
  let list: Dropdown | undefined;
  let shown = '';
  return {
    element,
    set({ options, value }) {
      // The toolkit loses its selection when its options change, so it is built anew.
      if (!changed(options) && value === shown) return;
      shown = value;
      const items = options.map((option) =>
        create('option', { value: option, ...(option === value && { selected: '' }) }, shortId(option)),
      );
      list = create<Dropdown>('dropdown', { 'aria-label': label, title: value, position: 'below' }, ...items);
      list.addEventListener('change', () => list && list.value !== shown && onChange((shown = list.value)));
      element.replaceChildren(h('span', { 'aria-hidden': true }, label), list);
    },
  };
}

export function spinner(): HTMLElement {
  return create('progress-ring', { 'aria-hidden': 'true' });
}
