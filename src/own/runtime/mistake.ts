export type MistakeKind =
  | 'syntax'
  | 'import'
  | 'no-class'
  | 'exception'
  | 'endless-loop'
  | 'recursion'
  | 'out-of-memory'
  | 'uncached-victim'
  | 'uncopyable-state'
  | 'hidden-state'
  | 'unavailable'
  | 'page-arithmetic'
  | 'bad-draw';

/** A mistake as plain data, which can leave the sandbox. */
export interface MistakeReport {
  kind: MistakeKind;
  message: string;
  /** Counted from 1. */
  line?: number;
  /** A name in the source, which stands for the line where there is none. */
  near?: string;
  /** Counted from 1; 0 while the initial pages load. */
  request?: number;
}

/** What stack traces call the user's file. */
export const SOURCE_NAME = 'own-policy-source';

export class Mistake extends Error {
  constructor(
    readonly kind: MistakeKind,
    message: string,
    readonly near?: string,
  ) {
    super(message);
  }
}

export const OUT_OF_MEMORY = 'it ran out of memory; look for a field that only ever grows';
export const RECURSION = 'its calls nest too deeply; look for a function that calls itself without end';

export function lineIn(stack: unknown): number | undefined {
  return Number(new RegExp(`${SOURCE_NAME}:(\\d+)`).exec(String(stack))?.[1]) || undefined;
}

/** JavaScript engines mark their own errors by the message alone. */
export function reportOf(error: unknown): MistakeReport {
  // With no memory left for an error, QuickJS throws null.
  if (error === null) return { kind: 'out-of-memory', message: OUT_OF_MEMORY };
  if (!(error instanceof Error)) return { kind: 'exception', message: 'it threw a value that is not an Error' };
  const line = lineIn(error.stack);
  if (error instanceof Mistake) return { kind: error.kind, message: error.message, near: error.near, line };
  const message = `${error.name}: ${error.message}`.split('\n')[0].slice(0, 300);
  if (/^InternalError: (out of memory|string too long)/.test(message))
    return { kind: 'out-of-memory', message: OUT_OF_MEMORY, line };
  if (/^(InternalError: stack overflow|RangeError: Maximum call stack)/.test(message))
    return { kind: 'recursion', message: RECURSION, line };
  if (/^TypeError: cannot convert (a )?symbol/i.test(message))
    return { kind: 'page-arithmetic', message: 'a page is no number or text: compare pages only with ===', line };
  return { kind: error.name === 'SyntaxError' ? 'syntax' : 'exception', message, line };
}
