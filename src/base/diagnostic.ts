/** Zero-based; the column counts UTF-16 code units, as editors do. */
export interface Position {
  line: number;
  column: number;
}

/** The end is exclusive. */
export interface Range {
  start: Position;
  end: Position;
}

export interface Fix {
  title: string;
  range: Range;
  newText: string;
}

/** Names a fault that code reacts to, so that nothing has to read a message. */
export type ErrorCode = 'no-requests';

export interface Diagnostic {
  severity: 'error' | 'warning';
  /** One line that names the cause. It may quote the user's text, so it is never rendered as markup. */
  message: string;
  /** Absent when the cause has no place in a text, as with a flag or a binary file. */
  range?: Range;
  fixes?: Fix[];
  code?: ErrorCode;
}

/** A fault in what the user gave us. Front ends show its message and no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly range?: Range,
    readonly code?: ErrorCode,
  ) {
    super(message);
  }
}

export function throwFirstError(diagnostics: readonly Diagnostic[]): void {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new InputError(error.message, error.range, error.code);
}
