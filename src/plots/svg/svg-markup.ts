import { PALETTE } from '../../analysis/policy-look';
import { decimal } from '../../base/figures';
import { printable } from '../../base/printable';
import type { Point } from '../painter';

type Attributes = Record<string, string | number | undefined>;

export const FONT_SIZE = 11;
export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/** The panel's colours in a light theme, whatever the theme is. */
const PAPER_COLORS: Record<string, string> = {
  '--paper': '#ffffff',
  '--ink': '#1a1a1a',
  '--muted': '#666666',
  '--grid': '#e6e6e6',
  '--faint': '#c4c4c4',
  '--opt-path': '#d2d2d2',
  '--heat': '#0068a3',
  '--on-heat': '#ffffff',
  '--revealed': '#c77c00',
  '--requested': '#f0a000',
  '--miss': '#c24e00',
  '--hit': '#007a59',
  ...Object.fromEntries(PALETTE.map(({ light }, index) => [`--series-${index + 1}`, light])),
};

/** Helvetica's widths in ems, rounded up, since there is no font here to measure. */
const LETTER_WIDTHS: [RegExp, number][] = [
  [/[ijl'’|]/, 0.24],
  [/[ ftI.,:;!/\\[\]·]/, 0.29],
  [/[r()-]/, 0.34],
  [/[mwMW%@]/, 0.92],
  [/[A-Z&]/, 0.73],
  [/[!-~]/, 0.57],
  [/[\u00a0-\u1fff]/, 0.7],
];

export function paperColor(variable: string): string {
  return PAPER_COLORS[variable] ?? PAPER_COLORS['--ink'];
}

export function textWidth(text: string): number {
  const ems = [...printable(text)].map((letter) => LETTER_WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? 1);
  return FONT_SIZE * ems.reduce((sum, width) => sum + width, 0);
}

/** `content` is markup already; text goes through `xmlText` first. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? decimal(value, 2) : xmlText(value)}"`,
  );
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

export function xmlText(text: string): string {
  return printable(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function pointsText(pixels: readonly Point[]): string {
  return pixels.map(([x, y]) => `${decimal(x, 2)},${decimal(y, 2)}`).join(' ');
}
