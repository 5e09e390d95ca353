import { shareOf } from './cache-sizes';
import { InputError, type Range } from '../base/diagnostic';
import { figure } from '../base/figures';

/** Bytes, as `4096` or `64MiB`, or a share of the distinct objects' bytes, as `10%`. */
export type Capacity = number | string;

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

/** K, KB and KiB are all 1024, and a part of a byte is dropped. NaN for what is no number of bytes. */
export function parseBytes(text: string): number {
  const [, digits, unit = ''] = /^(\d+(?:\.\d+)?(?:e\+?\d+)?)\s*(?:([kmgtp])i?)?b?$/i.exec(text.trim()) ?? [];
  const value = Number(digits);
  const bytes = unit ? Math.floor(value * 1024 ** ' kmgtp'.indexOf(unit.toLowerCase())) : value;
  return Number.isSafeInteger(bytes) ? bytes : NaN;
}

/** A share is rounded down, to no less than one byte. */
export function parseCapacity(given: Capacity, distinctBytes: number, range?: Range): number {
  const text = String(given);
  const share = Number(/^(\d+(?:\.\d+)?)\s*%$/.exec(text.trim())?.[1]);
  const bytes = share > 0 ? shareOf(share, distinctBytes) : parseBytes(text);
  if (Number.isSafeInteger(bytes) && bytes >= 1) return bytes;
  const rule = 'a whole number of bytes from 1 and below 2^53, such as 4096 or 64MiB, or a share such as 10%';
  throw new InputError(`The capacity must be ${rule}, not ${JSON.stringify(text)}`, range);
}

/** `512 B`, `1.5 MiB`. */
export function byteSize(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${figure(bytes / 1024 ** power, 2)} ${UNITS[power]}`;
}
