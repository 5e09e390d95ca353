import { type Diagnostic, InputError } from '../base/diagnostic';
import type { Memory } from '../base/memory';
import type { Progress } from '../base/progress';
import type { Preview } from './preview';
import type { SourceMap } from './source-map';
import type { ColumnName, Trace } from './trace';

/** Each of these overrides the directive of the same name. */
export interface ReadOptions {
  /** The name of a format. Without it, the content decides. */
  format?: string;
  /** In bytes, for formats that hold addresses or offsets. */
  pageSize?: number;
  /** The column of a table that holds the pages: its name, or its number from 1. */
  column?: string | number;
  /** The roles of fields, by name or by number from 1, as in `key=host+path,size=bytes,op=4`. */
  fields?: string;
  /** Of addresses with no `0x`. */
  base?: 10 | 16;
  /** Drops the writes, in formats that tell them from reads. */
  readsOnly?: boolean;
  /** What to keep beside the pages, where the format has it. No directive sets this. */
  columns?: readonly ColumnName[];
  progress?: Progress;
  /** @internal Where the trace is kept. A host that runs threads gives shared memory. */
  memory?: Memory;
}

export interface Reading {
  /** What could be read. It must not be run if any diagnostic is an error. */
  trace: Trace;
  diagnostics: Diagnostic[];
  /** Lines that held something other than requests, such as a title or a program's output. A warning says so too. */
  skippedLines: number;
  /** Empty, unless the content does not decide how to read it. Then an error names these too. */
  candidates: Candidate[];
  /** How it was read. A reader always sets this, also when it refuses. */
  preview?: Preview;
  /** Always there after `parseTrace`. A stream has one only with `@metric`, and only for its first million tokens. */
  sourceMap?: SourceMap;
}

/** One way to read an undecidable file: the options to read it again with. */
export interface Candidate {
  format: string;
  column?: string;
  description: string;
}

/** The refusal to guess. */
export class Undecided extends InputError {
  constructor(
    message: string,
    readonly candidates: Candidate[],
  ) {
    super(message);
  }
}
