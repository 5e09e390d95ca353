import { utf8 } from '../src/base/byte-strings';
import { exampleSummary } from '../src/language/example-summary';
import { isPolicyFile } from '../src/own/own-policy';
import type { Source } from '../src/worker/protocol';
import type { Overrides } from '../src/worker/snapshot';
import type { ToHost } from '../webview/messages';
import type { Panel } from '../webview/panel';
import { fill, h, link } from '../webview/ui/dom';
import { button } from '../webview/ui/toolkit';
import { pickOne, toast } from './dialogs';
import { EXAMPLES } from './embedded';
import { copy, type Masthead } from './page-host';
import type { PageSession } from './page-session';
import { TraceField } from './trace-field';
import { fragmentOf, linkedIn } from './trace-link';

const UNTITLED = 'Your trace';
const TEXTBOOK = '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const TYPING_MILLISECONDS = 150;
/** Browsers limit how often the address may change. */
const ADDRESS_MILLISECONDS = 400;
const MOST_EDITABLE_BYTES = 50_000;

/** Where the trace comes from: the keyboard, an example, a file or the link. */
export class Playground implements Masthead {
  readonly element: HTMLElement;
  private readonly field = new TraceField((text) => this.edit(text));
  private readonly fileNote = h('p', { class: 'opened-file' });
  /** Absent for a file that is too large to edit, or is not text. */
  private text: string | undefined;
  private addressTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly session: PageSession,
    private readonly panel: Panel,
  ) {
    const chooser = h('input', { type: 'file', hidden: true });
    chooser.addEventListener('change', () => void this.openFile(chooser.files?.[0]).then(() => (chooser.value = '')));
    const controls = [
      button('Examples…', () => void this.chooseExample()),
      button('Open file…', () => chooser.click()),
      button('Copy link', () => this.copyLink()),
    ];
    this.element = h(
      'section',
      { class: 'masthead', 'aria-label': 'Trace' },
      h('b', { class: 'brand' }, 'Paging Lab'),
      h('p', { class: 'muted tagline' }, 'What each caching policy does with a trace. Nothing leaves your browser.'),
      h('div', { class: 'controls' }, chooser, ...controls),
      this.field.element,
      this.fileNote,
    );
    session.onChange = () => this.update();
    onDrop((file) => void this.openFile(file));
    window.addEventListener('hashchange', () => this.followLink());
    this.followLink();
  }

  receive(message: ToHost): boolean {
    const action = message.type === 'act' && message.action;
    if (message.type === 'openTrace') this.replaceText(UNTITLED, message.text);
    else if (action === 'openExample') void this.chooseExample();
    else if (action === 'showError') this.showError();
    else return false;
    return true;
  }

  private followLink(): void {
    try {
      const linked = linkedIn(location.hash);
      if (!linked) return this.openText('Textbook example', TEXTBOOK);
      this.openText(UNTITLED, linked.text, linked.overrides);
      if (linked.view) this.panel.open({ view: linked.view });
    } catch (error) {
      this.openText('No trace', '');
      toast(`This link cannot be read. ${(error as Error).message}`, 'problem');
    }
  }

  private async chooseExample(): Promise<void> {
    const items = EXAMPLES.map(({ path, text }) => {
      const [label, group] = path.replace('.trace', '').split('/').reverse();
      return { label, group, description: exampleSummary(text) };
    });
    const index = await pickOne('Examples', items);
    if (index !== undefined) this.replaceText(`${items[index].label}.trace`, EXAMPLES[index].text.trimEnd());
  }

  private async openFile(file: File | undefined): Promise<void> {
    if (!file) return;
    if (isPolicyFile(file.name)) return toast('This page runs no policy files. Use the editor.', 'problem');
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const text = editableText(bytes);
      if (text !== undefined) return this.replaceText(file.name, text);
      const close = link('Type a trace instead', 'Close the file', () => this.openText(UNTITLED, ''));
      fill(this.fileNote, h('b', {}, file.name), ' is read as it is, and cannot be edited here. ', close);
      this.keepInHistory();
      this.open(file.name, undefined, { bytes });
    } catch (error) {
      toast(`Cannot read ${file.name}. ${(error as Error).message}`, 'problem');
    }
  }

  private replaceText(name: string, text: string): void {
    this.keepInHistory();
    this.openText(name, text);
  }

  /** The Back button then brings back what was typed. */
  private keepInHistory(): void {
    const address = this.isTyped && this.address();
    if (!address) return;
    history.replaceState(null, '', address);
    history.pushState(null, '', pageAddress());
  }

  private openText(name: string, text: string, overrides?: Overrides): void {
    this.field.set(text);
    this.open(name, text, { text: [utf8(text)] }, overrides);
  }

  private open(name: string, text: string | undefined, source: Source, overrides?: Overrides): void {
    this.text = text;
    this.field.element.hidden = text === undefined;
    this.fileNote.hidden = text !== undefined;
    this.session.open(name, source, overrides);
    this.panel.set({ zoom: undefined, selected: 1 });
  }

  private edit(text: string): void {
    [this.text, this.session.name] = [text, UNTITLED];
    this.session.edit({ text: [utf8(text)] }, TYPING_MILLISECONDS);
  }

  private update(): void {
    if (this.text !== undefined) this.field.mark(this.session.analysis.snapshot.diagnostics);
    clearTimeout(this.addressTimer);
    const show = () => history.replaceState(null, '', this.address() ?? pageAddress());
    if (this.isTyped) this.addressTimer = setTimeout(show, ADDRESS_MILLISECONDS);
  }

  /** A file's content goes into the address, and so into the browser's history, only once the user edits it. */
  private get isTyped(): boolean {
    return this.session.name === UNTITLED;
  }

  private address(): string | undefined {
    const { text, session, panel } = this;
    const fragment = text && fragmentOf({ text, overrides: session.overrides, view: panel.state.view });
    return fragment ? pageAddress() + fragment : undefined;
  }

  private copyLink(): void {
    const address = this.address();
    const news = location.protocol === 'file:' ? 'Copied. It works where this file is at the same path.' : 'Copied';
    if (address) void copy(address, news);
    else if (this.text === '') toast('Type a trace first.', 'problem');
    else toast('This trace is too long for a link. Use Export… to make a report.', 'problem');
  }

  private showError(): void {
    const range = this.session.analysis.snapshot.diagnostics.find(({ severity }) => severity === 'error')?.range;
    if (range && this.text !== undefined) this.field.select(range);
    else toast('This file cannot be shown here. Open it in an editor, at the line that the error names.', 'problem');
  }
}

function pageAddress(): string {
  return location.href.split('#')[0];
}

function editableText(bytes: Uint8Array): string | undefined {
  if (bytes.length > MOST_EDITABLE_BYTES) return undefined;
  const text = new TextDecoder().decode(bytes);
  return /[\0\ufffd]/.test(text) ? undefined : text;
}

function onDrop(open: (file: File | undefined) => void): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.documentElement.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') open(event.dataTransfer.files[0]);
    });
  }
}
