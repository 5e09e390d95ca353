import { InputError } from '../base/diagnostic';
import { count } from '../base/figures';

export const MAX_CACHE_SIZE = 1_000_000_000;
const MOST_SIZES_IN_A_RANGE = 10_000;

/** A number of pages, or a share of the trace's distinct pages. */
export type CacheSize = number | `${number}%`;

/** Rounded down, to no less than 1. In doubles 29% of 100 is 28.999…, hence the precision. */
export function shareOf(percentage: number, whole: number): number {
  return Math.max(1, Math.floor(Number(((percentage * whole) / 100).toPrecision(15))));
}

/** Takes `8`, `1e6` and `10%`. A share is rounded down, to no less than one page. */
export function parseCacheSize(text: string, distinct: number): number {
  const [, digits, isShare] = /^(\d+(?:\.\d+)?(?:e\+?\d+)?)\s*(%)?$/i.exec(text.trim()) ?? [];
  const value = Number(digits);
  const pages = isShare && value > 0 ? shareOf(value, distinct) : value;
  if (Number.isInteger(pages) && pages >= 1 && pages <= MAX_CACHE_SIZE) return pages;
  const given = JSON.stringify(text);
  if (/^[\d.]+\s*([kmgt]i?)?b$/i.test(text))
    throw new InputError(
      `The cache size k counts pages, and ${given} is in bytes; for bytes, use --capacity or @capacity`,
    );
  if (text.includes('..')) throw new InputError(`The cache size k is one size here, and ${given} is a range`);
  const rule = `a whole number from 1 to ${count(MAX_CACHE_SIZE)}, or a share of the pages such as 10%`;
  throw new InputError(
    `The cache size k must be ${rule}, not ${given}${pages % 1 ? ', which is not a whole number' : ''}`,
  );
}

/** The sizes that `8`, `1e6`, `10%` and `1..8` stand for, each once. */
export function parseCacheSizes(texts: readonly (string | number)[], distinct: number): number[] {
  const sizes = texts.flatMap((text) => {
    const [, first = String(text), last = first] = /^(.+?)\.\.(.+)$/.exec(String(text)) ?? [];
    const [from, to] = [first, last].map((end) => parseCacheSize(end, distinct));
    const length = Math.abs(to - from) + 1;
    if (length > MOST_SIZES_IN_A_RANGE)
      throw new InputError(`${text} is ${count(length)} cache sizes, and the limit is ${count(MOST_SIZES_IN_A_RANGE)}`);
    return Array.from({ length }, (_, index) => from + Math.sign(to - from) * index);
  });
  return [...new Set(sizes)];
}
