import { ZERO } from '../bytes';

export const TWO_32 = 2 ** 32;

const HEX_DIGITS = new Int8Array(256).fill(-1);
for (let digit = 0; digit < 16; digit++) {
  HEX_DIGITS[digit.toString(16).charCodeAt(0)] = digit;
  HEX_DIGITS[digit.toString(16).toUpperCase().charCodeAt(0)] = digit;
}

export function hasHexPrefix(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start > 2 && bytes[start] === ZERO && (bytes[start + 1] | 32) === 120;
}

/** An unsigned 64-bit integer read from bytes, as two 32-bit halves. One is reused, so reading allocates nothing. */
export class Numeral {
  high = 0;
  low = 0;

  /** Rounded above 2^53. */
  get value(): number {
    return (this.high >>> 0) * TWO_32 + (this.low >>> 0);
  }

  /** For a safe integer that is not negative. False for NaN. */
  set(value: number): boolean {
    this.high = (value / TWO_32) | 0;
    this.low = value | 0;
    return value >= 0;
  }

  /** False unless the bytes are all decimal digits and fit in 64 bits. */
  readDecimal(bytes: Uint8Array, start: number, end: number): boolean {
    let low = 0;
    let high = 0;
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return false;
      low = low * 10 + digit;
      if (at - start >= 9) {
        const carry = Math.floor(low / TWO_32);
        low -= carry * TWO_32;
        high = high * 10 + carry;
      }
    }
    this.low = low | 0;
    this.high = high | 0;
    return end > start && high < TWO_32;
  }

  /** The same for hexadecimal digits, with or without `0x`. */
  readHex(bytes: Uint8Array, start: number, end: number): boolean {
    let low = 0;
    let high = 0;
    for (let at = hasHexPrefix(bytes, start, end) ? start + 2 : start; at < end; at++) {
      const digit = HEX_DIGITS[bytes[at]];
      if (digit < 0 || high >>> 28 !== 0) return false;
      high = (high << 4) | (low >>> 28);
      low = (low << 4) | digit;
    }
    this.low = low;
    this.high = high;
    return end > start;
  }

  /** Decimal, or hexadecimal after `0x`. */
  read(bytes: Uint8Array, start: number, end: number): boolean {
    return hasHexPrefix(bytes, start, end) ? this.readHex(bytes, start, end) : this.readDecimal(bytes, start, end);
  }

  /** Rounds down. Long division by 16-bit digits is exact in doubles for any divisor up to 2^36. */
  divideBy(divisor: number): void {
    if (this.high === 0) {
      this.low = ((this.low >>> 0) / divisor) | 0;
      return;
    }
    const upper = ((this.high >>> 0) % divisor) * 65536 + (this.low >>> 16);
    const lower = (upper % divisor) * 65536 + (this.low & 0xffff);
    this.high = ((this.high >>> 0) / divisor) | 0;
    this.low = ((upper / divisor) << 16) | (lower / divisor);
  }
}

const INTEGER = /^(?:[-+]?\d+|0x[\da-f]+)$/i;
const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/i;

/** The one spelling of an integer of any size, or undefined for other text. */
export function canonicalInteger(text: string): string | undefined {
  return INTEGER.test(text) ? BigInt(text).toString() : undefined;
}

/** The one spelling of a number such as `-01.50` or `1e3`, with no rounding. */
export function canonicalDecimal(text: string): string | undefined {
  const match = DECIMAL.exec(text.replace('−', '-'));
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const split = Math.max(0, point);
  let end = digits.length;
  while (end > split && digits[end - 1] === '0') end--;
  const magnitude = BigInt(digits.slice(0, split)).toString() + (end > split ? `.${digits.slice(split, end)}` : '');
  return sign === '-' && magnitude !== '0' ? `-${magnitude}` : magnitude;
}
