import { Pace } from '../../src/base/time-left';
import { fill, h, link, type Child } from './dom';

/** A titled part of a view, with its own working and error states. */
export class Section {
  readonly element: HTMLElement;
  readonly body = h('div', { class: 'section-body' });
  private readonly heading = h('h2');
  private readonly note = h('p', { class: 'caption' });
  private readonly status = h('div', { class: 'section-status', role: 'status' });

  private readonly pace = new Pace();

  constructor(title: string, ...controls: HTMLElement[]) {
    const header = h('div', { class: 'section-header' }, this.heading, h('div', { class: 'controls' }, ...controls));
    this.element = h('section', {}, header, this.body, this.note, this.status);
    this.title = title;
  }

  get title(): string {
    return this.heading.textContent;
  }

  set title(text: string) {
    this.heading.textContent = text;
    this.element.setAttribute('aria-label', text);
  }

  get captionText(): string {
    return this.note.textContent;
  }

  show(...content: Child[]): void {
    fill(this.body, ...content);
  }

  /** Sentences under the content, on how to read it. */
  caption(...sentences: (string | false | undefined)[]): void {
    this.note.textContent = sentences.filter(Boolean).join(' ');
  }

  working(done?: number): void {
    this.enter('working', `Working… ${this.pace.text(done)}`.trim());
  }

  ready(): void {
    this.enter('ready');
  }

  fail(message: string, retry?: () => void): void {
    this.enter('failed', message, ' ', retry && link('Try again', 'Compute this again', retry));
  }

  private enter(state: 'working' | 'ready' | 'failed', ...status: Child[]): void {
    this.element.dataset.state = state;
    this.element.setAttribute('aria-busy', String(state === 'working'));
    fill(this.status, ...status);
  }
}
