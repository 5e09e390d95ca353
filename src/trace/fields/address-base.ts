import type { TraceBuilder } from '../builder';
import type { Settings } from '../formats/format';

/** Whether a number shows that it is not decimal. */
export function hasHexDigit(text: string): boolean {
  return /[a-fx]/i.test(text);
}

/** No machine has pages of 100 bytes, but exercises do, and they count in tens. */
export function impliesDecimal({ pageSize }: Settings): boolean {
  return pageSize !== undefined && 2 ** Math.round(Math.log2(pageSize)) !== pageSize;
}

/** The base of the `addresses` that have no `0x`. Where nothing tells, it is the `usual` one, with a warning. */
export function chooseBase(
  { report }: TraceBuilder,
  settings: Settings,
  addresses: readonly string[],
  usual: 10 | 16,
): 10 | 16 {
  if (settings.base) return settings.base;
  if (addresses.some((text) => /^\d*[a-f][\da-f]*$/i.test(text))) return 16;
  if (addresses.length === 0 || addresses.some((text) => /^0x/i.test(text))) return usual;
  if (impliesDecimal(settings)) return 10;
  // Each address is its own page in either base.
  if (settings.pageSize === 1) return usual;
  const asPages = settings.pageSize ? '' : ' (and --page-size 1 if they are page numbers)';
  report.warn(
    usual === 16
      ? `The addresses hold only digits, and are read as hexadecimal; give --base 10 if they are decimal${asPages}, or --base 16 to confirm.`
      : 'The addresses hold only digits, and are read as decimal; give --base 16 if they are hexadecimal, or --base 10 to confirm.',
  );
  return usual;
}
