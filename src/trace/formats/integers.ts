import { viewOf } from '../bytes';
import { BinaryRoleScanner } from '../rows/binary-roles';
import type { BinaryLayout } from '../rows/binary-scanner';
import { shareOf } from '../rows/sample';
import type { Format, Verdict } from './format';

const MAX_WORDS = 2400;

/** Bare unsigned integers, in both widths and byte orders. */
export const integerFormats: readonly Format[] = [32, 64].flatMap((bits) =>
  [false, true].map((isLittleEndian): Format => {
    const size = bits === 32 ? 4 : 8;
    const layout: BinaryLayout = { size, fields: [['id', 0, size]], roles: 'key=id', isBigEndian: !isLittleEndian };
    return {
      name: `u${bits}${isLittleEndian ? 'le' : 'be'}`,
      description: `Binary ${bits}-bit integers, ${isLittleEndian ? 'little' : 'big'}-endian`,
      isBinary: true,
      options: [],
      recognize({ bytes }) {
        const words = wordsOf(bytes, isLittleEndian);
        // The byte order changes only the names of the pages, so the one that gives smaller numbers will do.
        const excess = meanBits(words) - meanBits(wordsOf(bytes, !isLittleEndian));
        const verdict = bits === 32 ? judgeNarrow(words) : judgeWide(words, Number(isLittleEndian));
        if (bits === 64 && (verdict === 'yes' || Math.abs(excess) < 1)) return verdict;
        return excess < 0 || (excess === 0 && isLittleEndian) ? verdict : 'no';
      },
      open: (builder, settings) => new BinaryRoleScanner(builder, settings, layout),
    };
  }),
);

function judgeNarrow(words: readonly number[]): Verdict {
  const [even, odd] = [0, 1].map((place) => every(words, 2, place).filter(Boolean));
  const others = new Set(odd);
  const sharesValues = shareOf(even, (word) => others.has(word)) >= 0.05;
  const isSmall = words.every((word) => word < 1 << 24);
  const isBalanced = Math.min(even.length, odd.length) > 0.6 * Math.max(even.length, odd.length);
  // The high halves of 64-bit addresses take few values.
  const variety = new Set(even).size / others.size;
  if (!hasNoFields(words) || !(sharesValues || isSmall)) return 'no';
  return isBalanced && variety > 1 / 3 && variety < 3 ? 'yes' : sharesValues ? 'maybe' : 'no';
}

function judgeWide(words: readonly number[], highPlace: number): Verdict {
  const lows = every(words, 2, 1 - highPlace);
  const highs = every(words, 2, highPlace);
  if (!lows.some(Boolean) || !hasNoFields(lows) || !hasNoFields(highs)) return 'no';
  if (!highs.some(Boolean)) return 'yes';
  // Ids come again, and in any place, whereas a field of a record keeps to its own.
  const [even, odd] = [0, 1].map((place) => every(lows, 2, place));
  const others = new Set(odd);
  return shareOf(even, (word) => others.has(word)) >= 0.02 ? 'maybe' : 'no';
}

/** The fields of a record differ in size, whereas the ids of a list are alike wherever they stand. */
function hasNoFields(words: readonly number[]): boolean {
  return [2, 3, 4, 5].every((stride) => {
    if (words.length < 2 * stride) return true;
    const means = Array.from({ length: stride }, (_, place) => Math.max(4, meanBits(every(words, stride, place))));
    return Math.max(...means) - Math.min(...means) <= 1 + 5 * Math.sqrt(stride / words.length);
  });
}

function wordsOf(bytes: Uint8Array, isLittleEndian: boolean): number[] {
  const view = viewOf(bytes);
  const length = Math.min(MAX_WORDS, bytes.length >> 2);
  return Array.from({ length }, (_, index) => view.getUint32(4 * index, isLittleEndian));
}

function every(words: readonly number[], stride: number, place: number): number[] {
  return words.filter((_, index) => index % stride === place);
}

function meanBits(words: readonly number[]): number {
  return words.reduce((sum, word) => sum + 32 - Math.clz32(word), 0) / Math.max(1, words.length);
}
