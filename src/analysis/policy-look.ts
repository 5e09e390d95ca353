/** How a policy is drawn. It follows from the id alone, so it is the same in every trace, view and picture. */
export interface PolicyLook {
  /** An index into `PALETTE`. OPT has none: it is drawn in the colour of the text. */
  color?: number;
  /** The lengths of the strokes and the gaps, in pixels; none for a solid line. */
  dash: number[];
  width: number;
}

/** Each colour on a light and on a dark ground. The first four are after Okabe and Ito, for colour blindness. */
export const PALETTE = [
  { light: '#0072b2', dark: '#56a8f5' }, // blue
  { light: '#c48000', dark: '#f0a010' }, // amber
  { light: '#00875a', dark: '#1fb97c' }, // green
  { light: '#cf649f', dark: '#f5a3c7' }, // pink
  { light: '#5230c0', dark: '#9575ff' }, // violet
  { light: '#d62718', dark: '#ff5c4d' }, // red
  { light: '#009fb0', dark: '#4fe8e8' }, // cyan
  { light: '#7d9400', dark: '#e6e84a' }, // lime
  { light: '#70401c', dark: '#b08968' }, // brown
  { light: '#b400c0', dark: '#f04fe0' }, // magenta
];

/**
 * A row for each dash, with a place for each colour of the palette. Policies that are often compared have different
 * colours. A family, written `name:ℓ`, has a row to itself, since its members move along it.
 */
const ROWS: [dash: number[], names: string][] = [
  [[], 'lru greedy sieve fwf arc s3fifo double-coverage knowledge 2q random'],
  [[7, 3], 'redis-lru fifo slru lirs equitable mru clock - mfu gdsf'],
  [[2, 2], '- landlord mark size lifo partition equitable-bounded lfu rdm wtinylfu'],
  [[9, 3, 2, 3], '- fifo-reinsertion random-slack equitable2 clock-sweep blind-oracle lmarker - redis-lfu guard'],
  [[14, 4], 'cross-polytope-order2 - - - predictive-marker work-function - lnonmarker - optimal-online'],
  [[4, 4], '- - - - lookahead - - - - -'],
  [[6, 2, 2, 2, 2, 2], '- - - - - - - - - follow'],
];

/** For every other id, such as that of a user's own policy, which thus never looks like one above. */
const OTHER_DASHES = [
  [3, 6],
  [11, 2, 5, 2],
  [2, 2, 2, 7],
];

export function policyLook(id: string): PolicyLook {
  const [, name, length = '1'] = /^(.*?)(?::(\d{1,15}))?$/s.exec(id.toLowerCase()) ?? [];
  if (name === 'opt') return { dash: [], width: 1.25 };
  const { color, dash } = placeOf(name);
  // Modulo 13 first, so that 10, 100 and 1000 differ as well as 0 to 9.
  return { color: (color + (Number(length) % 13) + PALETTE.length - 1) % PALETTE.length, dash, width: 2 };
}

function placeOf(name: string): { color: number; dash: number[] } {
  for (const [dash, names] of ROWS) {
    const color = names.split(' ').indexOf(name);
    if (color >= 0) return { color, dash };
  }
  const hash = [...name].reduce((sum, letter) => (sum * 131 + letter.charCodeAt(0)) % 1_000_003, 0);
  return { color: hash % PALETTE.length, dash: OTHER_DASHES[hash % OTHER_DASHES.length] };
}
