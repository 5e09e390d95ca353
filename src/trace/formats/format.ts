import type { TraceBuilder } from '../builder';
import type { Wishes } from '../fields/roles';
import type { Sample } from '../rows/sample';
import type { ColumnName } from '../trace';

export interface Format {
  name: string;
  /** One line, for help and pickers. */
  description: string;
  isBinary: boolean;
  /** Whether its fields can be given other roles. */
  hasFields?: boolean;
  /** The options that mean something to it. `appliesTo` tells of all options. */
  options: readonly ('pageSize' | 'column' | 'readsOnly')[];
  /** Whether a file that starts so is in this format. */
  recognize(sample: Sample, settings: Settings): Verdict;
  open(builder: TraceBuilder, settings: Settings, sample: Sample): Scanner;
}

/** `maybe` makes a format a candidate, which the user must then pick. */
export type Verdict = 'yes' | 'maybe' | 'no';

export interface Scanner {
  /**
   * Reads what it can and returns how many bytes it used; the rest come again at the start of the next call. Text
   * arrives as UTF-8, is never cut inside a character or a CRLF, and always ends with a line end.
   */
  scan(bytes: Uint8Array): number;
  /** `unused` bytes were left at the end. */
  finish(unused: number): void;
}

/** The options and directives, checked and merged. */
export interface Settings {
  format?: Format;
  pageSize?: number;
  /** It is among the `fields` too, as their key. */
  column?: string;
  fields?: Wishes;
  base?: 10 | 16;
  readsOnly: boolean;
  columns: readonly ColumnName[];
  /** Whether directives settle how the file is read. Its author has seen that reading, so a guess must not change it. */
  isSettled: boolean;
}
