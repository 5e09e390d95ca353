import type { Diagnostic } from '../base/diagnostic';
import { nearestWord } from '../base/nearest-word';
import type { Directive } from '../trace/trace';

export function unknownDirective({ name, range: { start } }: Directive, known: readonly string[]): Diagnostic {
  const range = { start, end: { line: start.line, column: start.column + 1 + name.length } };
  const nearest = nearestWord(name, known);
  const hint = nearest
    ? `did you mean @${nearest}?`
    : `the directives are ${known.map((other) => `@${other}`).join(', ')}`;
  const fixes = nearest ? [{ title: `Change to @${nearest}`, range, newText: `@${nearest}` }] : undefined;
  return { severity: 'error', message: `Unknown directive @${name}; ${hint}`, range, fixes };
}
