// QuickJS and sucrase: a bundle of their own, loaded on first use. It shares no class with its callers.
import { transform } from 'sucrase';
import { parse } from 'sucrase/dist/esm/parser/index.js';
import type { MistakeReport } from '../runtime/mistake';

export { openSandbox } from './sandbox';

/** Strips the types and converts `export`, leaving each line where it was. */
export function toScript(source: string, isTypeScript: boolean): string | MistakeReport {
  try {
    const transforms = isTypeScript ? (['typescript', 'imports'] as const) : (['imports'] as const);
    return transform(source, { transforms: [...transforms], disableESTransforms: true }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    return { kind: 'syntax', message: message.replace(/ \(\d+:\d+\)$/, ''), line: loc?.line };
  }
}

/** Tells, from the text of one of a script's functions, whether it stands inside another function or a block. */
export function nestingIn(code: string): (text: string) => boolean {
  const { tokens, scopes } = parse(code, false, false, false);
  const spans = scopes.flatMap(({ startTokenIndex, endTokenIndex, isFunctionScope }) => {
    const [start, end] = [tokens[startTokenIndex].start, tokens[endTokenIndex - 1].end];
    // The body of a class has a context, and no variables.
    const isBlock = code[start] === '{' && tokens[startTokenIndex].contextId === null;
    return isFunctionScope || isBlock ? [{ start, end }] : [];
  });
  // The last scope is the script itself.
  spans.pop();
  return (text) => {
    const places = [];
    for (let at = code.indexOf(text); at >= 0; at = code.indexOf(text, at + 1)) places.push(at);
    return places.length > 0 && places.every((at) => spans.some(({ start, end }) => start < at && at < end));
  };
}
