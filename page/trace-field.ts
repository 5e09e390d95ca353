import type { Diagnostic, Position, Range } from '../src/base/diagnostic';
import { fill, h, type Child } from '../webview/ui/dom';

/** Where a trace is typed. A copy of the text lies under it, to give it its height and to underline faults. */
export class TraceField {
  private readonly input = h('textarea', {
    'aria-label': 'Reference string',
    placeholder: 'Type pages, such as 7 0 1 2 0 3 0 4, or drop a trace file here',
    spellcheck: 'false',
    autocapitalize: 'off',
    autocorrect: 'off',
    rows: 1,
  });
  private readonly underlay = h('div', { 'aria-hidden': true });
  readonly element = h('div', { class: 'trace-field' }, h('div', {}, this.underlay, this.input));

  constructor(onEdit: (text: string) => void) {
    this.input.addEventListener('input', () => {
      this.mark([]);
      onEdit(this.input.value);
    });
  }

  set(text: string): void {
    this.input.value = text;
    this.element.scrollTop = 0;
    this.mark([]);
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    const text = `${this.input.value} `;
    const faults = diagnostics.flatMap(({ severity, range }) => (range ? { severity, ...this.offsetsOf(range) } : []));
    const parts: Child[] = [];
    let done = 0;
    for (const { severity, start, end } of faults.sort((a, b) => a.start - b.start)) {
      if (start < done) continue;
      parts.push(text.slice(done, start));
      done = Math.max(end, start + 1);
      parts.push(h('mark', { class: severity }, text.slice(start, done)));
    }
    fill(this.underlay, ...parts, text.slice(done));
    this.input.ariaInvalid = String(faults.some(({ severity }) => severity === 'error'));
  }

  select(range: Range): void {
    const { start, end } = this.offsetsOf(range);
    this.input.focus();
    this.input.setSelectionRange(start, end);
    this.underlay.querySelector('.error')?.scrollIntoView({ block: 'nearest' });
  }

  private offsetsOf(range: Range): { start: number; end: number } {
    const offsetOf = ({ line, column }: Position) =>
      this.input.value.split('\n', line).reduce((sum, { length }) => sum + length + 1, column);
    return { start: offsetOf(range.start), end: offsetOf(range.end) };
  }
}
