import type { Range } from '../base/diagnostic';

export interface Trace {
  /** The format that was detected or forced. */
  format: string;
  /** Pages as dense ids, numbered in order of first request. In the host’s memory, so its threads need no copy. */
  requests: Int32Array;
  /** The ids in `requests` are 0 … distinct − 1. */
  distinct: number;
  names: PageNames;
  directives: Directive[];
  /** Those that the `columns` option asked for and the format has. A reader always sets this. */
  columns?: Columns;
  /** The columns that the format could give, whether or not they were asked for. A reader always sets this. */
  availableColumns?: readonly ColumnName[];
}

export const COLUMN_NAMES = ['size', 'cost', 'time', 'ttl', 'op', 'prediction'] as const;
export type ColumnName = (typeof COLUMN_NAMES)[number];

/** What the file says of each request, in the same memory as the requests. NaN is where a row does not say. */
export interface Columns {
  /** In bytes, and exact. A response to HEAD, or with the status 304 or 206, gives none. */
  size?: Float64Array;
  cost?: Float64Array;
  /** In seconds, from whenever the file counts them. They may run backwards. */
  time?: Float64Array;
  /** In seconds, as written. */
  ttl?: Float64Array;
  /** 0 a read, 1 a read that missed where it was recorded, 2 a write, 3 an update, 4 a delete. */
  op?: Uint8Array;
  prediction?: Float64Array;
}

export interface PageNames {
  nameOf(page: number): string;
  /** The spelling that `nameOf` would give this page: `007` is `7`. */
  normalize(name: string): string;
  /** The id of a page in any spelling, if the trace requests it. */
  idOf(name: string): number | undefined;
}

/** A directive as written. The model that uses it checks its values. */
export interface Directive {
  /** In lower case, without the `@`. */
  name: string;
  range: Range;
  values: DirectiveValue[];
}

export interface DirectiveValue {
  /** Without its quotes. */
  text: string;
  range: Range;
}
