import type { Diagnostic } from '../../src/base/diagnostic';
import { plural } from '../../src/base/figures';
import type { Advised } from '../../src/language/editor-advice';
import { act } from '../host';
import { PANEL_CHOICES, READING_VIEW, type Action, type PanelDocument } from '../messages';
import type { Panel } from '../panel';
import { changeDetector, fill, h, link, type Child } from '../ui/dom';
import { button, spinner } from '../ui/toolkit';

interface Message {
  kind: 'working' | 'empty' | 'error';
  title: string;
  text?: string;
  actions: [label: string, action: Action | 'showReading'][];
}

/** The empty, working and error states, which take the views' place, and the warnings that stand above them. */
export class Notice {
  readonly element = h('div');
  private readonly changed = changeDetector();
  private blocks = false;

  constructor(private readonly panel: Panel) {}

  /** Returns whether the notice takes the place of the views. `behind` is what would show without it, and a view of a `refusal` stays. */
  update(behind: 'view' | 'refusal' | 'nothing'): boolean {
    const { document } = this.panel;
    if (!document) return false;
    const { snapshot } = document;
    if (snapshot.phase === 'reading' && behind === 'view' && !this.blocks) return false;
    const message = behind === 'refusal' ? undefined : messageFor(document);
    const error = snapshot.diagnostics.find(({ severity }) => severity === 'error');
    const warnings = snapshot.diagnostics.filter(({ severity }) => severity === 'warning');
    const stopped = snapshot.phase === 'cancelled';
    this.blocks = message !== undefined;
    if (!this.changed(message, error, warnings, stopped)) return this.blocks;
    if (message) fill(this.element, messageElement(message, this.panel));
    else
      fill(
        this.element,
        error && errorBanner(error, this.panel),
        stopped && stoppedBanner(),
        warnings.length > 0 && warningBanner(warnings, this.panel),
      );
    return this.blocks;
  }
}

function messageFor({ snapshot, overrides }: PanelDocument): Message | undefined {
  const { phase, error, summary, readAs, diagnostics, isEmpty } = snapshot;
  const again: Message['actions'] = [['Run again', 'rerun']];
  if (phase === 'crashed')
    return { kind: 'error', title: 'The analysis stopped unexpectedly', text: error, actions: again };
  if (readAs?.candidates.length) {
    return {
      kind: 'empty',
      title: 'Which format is this?',
      text: error,
      actions: [
        ['Show the fields', 'showReading'],
        ['Choose format…', 'chooseFormat'],
      ],
    };
  }
  if (phase === 'invalid' && !isEmpty) {
    const first = diagnostics.find(({ severity }) => severity === 'error');
    const actions: Message['actions'] = first?.range ? [['Go to error', 'showError']] : [];
    if (PANEL_CHOICES.some((name) => overrides[name] !== undefined))
      actions.push(['Use the trace’s own choices', 'resetChoices']);
    if (readAs?.error !== undefined) actions.push(['Show how it is read', 'showReading']);
    const text = first ? placed(first) : error;
    return {
      kind: 'error',
      title: 'This trace cannot be run',
      text,
      actions: first?.range ? actions : [...actions, ...again],
    };
  }
  if (isEmpty) {
    const text = 'Type some pages, such as 7 0 1 2 0 3 0 4. The results follow as you type.';
    return { kind: 'empty', title: 'No requests yet', text, actions: [['Open an example…', 'openExample']] };
  }
  if (summary) return undefined;
  if (phase === 'cancelled') return { kind: 'empty', title: 'Stopped before the trace was read', actions: again };
  return { kind: 'working', title: 'Reading the trace…', actions: [['Stop', 'cancel']] };
}

function messageElement({ kind, title, text, actions }: Message, panel: Panel): HTMLElement {
  const perform = (action: Action | 'showReading') =>
    action === 'showReading' ? panel.open({ view: READING_VIEW }) : act(action);
  return h(
    'div',
    { class: `notice ${kind}`, role: kind === 'error' ? 'alert' : 'status' },
    kind === 'working' && spinner(),
    h('h2', {}, title),
    text && h('p', {}, text),
    ...actions.map(([label, action], index) =>
      button(label, () => perform(action), kind === 'working' || index > 0 ? 'secondary' : 'primary'),
    ),
  );
}

function stoppedBanner(): HTMLElement {
  const again = link('Run again', 'Finish the analysis', () => act('rerun'));
  return h('p', { class: 'banner', role: 'status' }, 'Stopped before every policy had finished. ', again);
}

function errorBanner(error: Advised, panel: Panel): HTMLElement {
  const place = error.range && link('Go to error', 'Show it in the editor', () => act('showError'));
  // The view lists every candidate, and the message only some.
  const advice = panel.document?.snapshot.readAs?.candidates.length ? [] : error.advice;
  return h('p', { class: 'banner error', role: 'alert' }, ...withAdvice({ ...error, advice }, panel), place);
}

function warningBanner(warnings: Advised[], panel: Panel): HTMLElement {
  const items = warnings.map((warning) => withAdvice(warning, panel));
  if (items.length === 1) return h('p', { class: 'banner' }, ...items[0]);
  const list = h('ul', {}, ...items.map((item) => h('li', {}, ...item)));
  return h('details', { class: 'banner' }, h('summary', {}, plural(items.length, 'warning')), list);
}

function withAdvice(diagnostic: Advised, panel: Panel): Child[] {
  const links = (diagnostic.advice ?? []).map(({ title, changes }) =>
    link(`Read with ${title}`, 'Read the file again in this way', () => panel.override(changes)),
  );
  return [`${placed(diagnostic)} `, ...links];
}

function placed({ message, range }: Diagnostic): string {
  return range ? `Line ${range.start.line + 1}: ${message}` : message;
}
