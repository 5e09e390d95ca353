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
