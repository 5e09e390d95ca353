/** A request that counts. */
export const READ = 0;
/** A request that loads its object but does not count. */
export const WRITE = 1;
/** The cached copy goes. A change of size is a drop, and then the request. */
export const DROP = 2;
/** A counted miss that loads nothing. */
export const MISS = 3;

/** What a cache of objects is asked to do, one entry a step. Work on it is remembered, so it must never change. */
export interface Accesses {
  /** From 0 to `keyCount` − 1. */
  keys: Int32Array;
  keyCount: number;
  /** Whole numbers. An object larger than the cache misses and loads nothing. */
  sizes: Float64Array;
  /** Whole numbers. Without them each miss costs 1. */
  costs?: Float64Array;
  /** Without them each step is a `READ`. */
  kinds?: Uint8Array;
  /** The steps before this one are the warm-up. */
  countFrom: number;
}

/** What OPT makes as small as it can. */
export type Goal = 'misses' | 'bytes' | 'cost';

export function isRequest({ kinds }: Accesses, step: number): boolean {
  return !kinds || kinds[step] === READ || kinds[step] === WRITE;
}

export function isCounted({ kinds, countFrom }: Accesses, step: number): boolean {
  return step >= countFrom && (!kinds || kinds[step] === READ || kinds[step] === MISS);
}

/** The size of every request, if they all have the same. */
export function commonSize(accesses: Accesses): number | undefined {
  const { sizes } = accesses;
  let common: number | undefined;
  for (let step = 0; step < sizes.length; step++) {
    if (!isRequest(accesses, step)) continue;
    common ??= sizes[step];
    if (sizes[step] !== common) return undefined;
  }
  return common;
}
