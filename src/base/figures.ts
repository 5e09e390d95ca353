// How figures are written, in hovers, the panel, the terminal and messages.
// None of it uses `Intl`, whose first call would hold up the extension host for tens of milliseconds.

/** At most `places` decimals, and nothing that would keep a program from reading it back. */
export function decimal(value: number, places = 6): string {
  return String(Number(value.toFixed(places)));
}

/** As `decimal`, but a small number keeps four significant digits, so that it never reads as 0. */
export function significant(value: number): string {
  return Math.abs(value) < 0.001 ? String(Number(value.toPrecision(4))) : decimal(value);
}

/** A whole number with its thousands grouped. */
export function count(value: number | string): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** At most `places` decimals, with a true minus sign, and with thousands grouped from 10,000 up. */
export function figure(value: number, places = 0): string {
  const [whole, decimals = ''] = Math.abs(value).toFixed(places).split('.');
  const digits = (whole.length > 4 ? count(whole) : whole) + `.${decimals}`.replace(/\.?0*$/, '');
  return value < 0 && digits !== '0' ? `−${digits}` : digits;
}

/** As `figure`, but a small number keeps four significant digits. */
export function amount(value: number, places = 4): string {
  return figure(value, value === 0 ? 0 : Math.min(20, Math.max(places, 3 - Math.floor(Math.log10(Math.abs(value))))));
}

export function signed(value: number, places = 0): string {
  const text = figure(value, places);
  return value > 0 && text !== '0' ? `+${text}` : text;
}

export function percent(share: number): string {
  const places = share > 0 && share < 0.001 ? Math.ceil(-Math.log10(share)) : 2;
  return `${(share * 100).toFixed(places)}%`;
}

/** `1 page`, `2 compulsory misses`, `3 policies`. */
export function plural(value: number, noun: string, write: (value: number) => string = figure): string {
  return `${write(value)} ${value === 1 ? noun : `${noun.replace(/(?<=[^aeiou])y$/, 'ie').replace(/s$/, 'se')}s`}`;
}

/** The fraction, if it is a proper one and short enough to read. */
export function shortFraction(fraction: string | undefined, longest = 13): string | undefined {
  return fraction?.includes('/') && fraction.length <= longest ? fraction : undefined;
}

/** A short fraction, or else a decimal that never rounds a mere likelihood to a certainty. */
export function chance(value: number, fraction?: string, places = 3): string {
  const least = Number(`1e-${places}`);
  const exact = shortFraction(fraction, 2 * places + 1);
  if (exact) return exact;
  if (value > 0 && value < least) return `<${least}`;
  return value < 1 && value > 1 - least ? `>${decimal(1 - least, places)}` : decimal(value, places);
}

/** The first items, and then how many are left out. */
export function capped(items: readonly string[], most: number): string[] {
  return items.length > most ? [...items.slice(0, most), `… ${figure(items.length - most)} more`] : [...items];
}
