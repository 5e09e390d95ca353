import { count } from '../../base/figures';

const MOST_DIGITS = 15;

/** A count that may have thousands of digits, short enough to read. */
export function countText(digits: string): string {
  if (digits.length <= MOST_DIGITS) return count(digits);
  return `about ${digits[0]}.${digits.slice(1, 3)}e${digits.length - 1}`;
}
