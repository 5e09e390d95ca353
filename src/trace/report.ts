import { type Diagnostic, type ErrorCode, type Fix, InputError, type Range } from '../base/diagnostic';

const MAX_ERRORS = 50;
const MAX_WARNINGS = 20;

/** The diagnostics of one reading, capped so that a file in the wrong format does not flood the editor. */
export class Report {
  private readonly diagnostics: Diagnostic[] = [];
  private errors = 0;
  private warnings = 0;

  get hasErrors(): boolean {
    return this.errors > 0;
  }

  get isEmpty(): boolean {
    return this.diagnostics.length === 0;
  }

  /** False once further warnings are only counted. */
  get showsWarnings(): boolean {
    return this.warnings < MAX_WARNINGS;
  }

  /** Reading goes on after an error, up to the cap. */
  error(message: string, range?: Range, fix?: Fix): void {
    if (this.errors === MAX_ERRORS) throw new InputError(`Reading stopped here, after ${MAX_ERRORS} errors.`, range);
    this.errors++;
    this.add({ severity: 'error', message }, range, fix);
  }

  /** The error that ended the reading. */
  fatal(message: string, range?: Range, code?: ErrorCode): void {
    this.errors++;
    this.add({ severity: 'error', message, ...(code && { code }) }, range);
  }

  warn(message: string, range?: Range, fix?: Fix): void {
    if (++this.warnings <= MAX_WARNINGS) this.add({ severity: 'warning', message }, range, fix);
  }

  toArray(): Diagnostic[] {
    const hidden = this.warnings - MAX_WARNINGS;
    if (hidden <= 0) return this.diagnostics;
    return [...this.diagnostics, { severity: 'warning', message: `Further warnings not shown: ${hidden}.` }];
  }

  private add(diagnostic: Diagnostic, range?: Range, fix?: Fix): void {
    this.diagnostics.push({ ...diagnostic, ...(range && { range }), ...(fix && { fixes: [fix] }) });
  }
}

export function rangeOn(line: number, start: number, end: number): Range {
  return { start: { line, column: start }, end: { line, column: end } };
}
