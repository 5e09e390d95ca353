import type { Diagnostic, Fix, Range } from '../../base/diagnostic';
import { count } from '../../base/figures';
import { nearestWord } from '../../base/nearest-word';
import { READING_DIRECTIVES } from '../../trace/settings';
import type { Directive } from '../../trace/trace';
import { unknownDirective } from '../unknown-directive';

/** Any one of these makes a trace a server trace: an instance of the k-server problem, or a task system. */
export const SERVER_DIRECTIVES = ['metric', 'servers', 'edge', 'states', 'task'];

const KNOWN = [...SERVER_DIRECTIVES, 'policies', 'k', 'seed'];
/** Of several seeds, the last counts. */
const REPEATABLE = ['edge', 'task', 'seed'];
const MOST_ERRORS = 50;
const LONGEST_QUOTE = 40;

/** Text from a directive, a request or a flag. A flag has no range. */
export interface Written {
  text: string;
  range?: Range;
}

/** The diagnostics of one setup, capped so that one mistake repeated on every line does not flood the editor. */
export class Findings {
  readonly diagnostics: Diagnostic[] = [];
  errors = 0;

  add(diagnostic: Diagnostic): void {
    if (diagnostic.severity === 'error') this.errors++;
    if (this.errors <= MOST_ERRORS) this.diagnostics.push(diagnostic);
  }

  fail(message: string, range?: Range, fix?: Fix): undefined {
    this.add({ severity: 'error', message, range, fixes: fix && [fix] });
  }

  warn(message: string, range?: Range): void {
    this.add({ severity: 'warning', message, range });
  }

  /** An error for a word that is not among those known. `otherwise` ends the message when none is close to it. */
  failUnknown(what: string, { text, range }: Written, known: Iterable<string>, otherwise: string): undefined {
    const isWorthAHint = this.errors < MOST_ERRORS && text.length <= LONGEST_QUOTE;
    const nearest = isWorthAHint ? nearestWord(text, [...known]) : undefined;
    const fix = nearest && range && /^\w+$/.test(nearest) ? replacement(range, nearest) : undefined;
    this.fail(`Unknown ${what} ${quote(text)}; ${nearest ? `did you mean ${nearest}?` : otherwise}`, range, fix);
  }
}

export function replacement(range: Range, newText: string): Fix {
  return { title: `Change to ${newText}`, range, newText };
}

export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

export function overLimit(size: number, most: number, measure: string): string {
  return `The limit is ${count(most)} ${measure}, and this trace has ${count(size)}`;
}

/** From the `@` to the end of the last value. */
export function wholeRange({ range, values }: Directive): Range {
  return { start: range.start, end: (values.at(-1)?.range ?? range).end };
}

/** Reports the directives that a server trace cannot have, or cannot have twice. */
export function checkDirectives(directives: readonly Directive[], findings: Findings): void {
  const seen = new Set<string>();
  for (const directive of directives) {
    const { name, range } = directive;
    if (READING_DIRECTIVES.includes(name)) continue;
    if (name === 'initial') {
      findings.fail('@initial is for paging; servers start at @servers', range, replacement(range, '@servers'));
    } else if (name === 'warmup') findings.fail('@warmup is for paging; a server trace counts every request', range);
    else if (!KNOWN.includes(name)) findings.add(unknownDirective(directive, KNOWN));
    else if (seen.has(name) && !REPEATABLE.includes(name)) findings.fail(`@${name} is given twice`, range);
    seen.add(name);
  }
}
