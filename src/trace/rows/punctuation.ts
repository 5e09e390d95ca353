import { CR, DASH, LF } from '../bytes';

export const SEMICOLON = 59;
export const BAR = 124;

/** Blanks, form feeds, and the mark with which DOS ends a file. */
const PADDING = ' \t\f\x1a';

export const IS_PADDING = tableOf(PADDING);
export const ENDS_WORD = tableOf(`${PADDING},;"|\r\n`);
const IS_RULE = tableOf('-+|: ');

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** A line such as `|---|---|`, with which Markdown and database shells draw tables. */
export function isRule(bytes: Uint8Array, start: number): boolean {
  let dashes = 0;
  for (; IS_RULE[bytes[start]] === 1; start++) if (bytes[start] === DASH) dashes++;
  return dashes >= 3 && isLineEnd(bytes[start]);
}

/** For each byte, 1 if it is one of the characters. */
function tableOf(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (const character of characters) table[character.charCodeAt(0)] = 1;
  return table;
}
