/** The values of a trace's `op` column. From `write` up, they are what the reads-only option leaves out. */
export const OPERATIONS = {
  read: 0,
  /** A read that found no value in the cache where it was recorded. */
  missedRead: 1,
  /** Stores a whole value, as `set`, `add`, `replace` and `cas` do. */
  write: 2,
  /** Changes a value that exists, as `append` and `incr` do. */
  update: 3,
  delete: 4,
} as const;

/** What else a word may mean. `peek` is a read whose size is not the object's, and `none` is no request. */
export const MEANINGS = { ...OPERATIONS, peek: 5, none: 6 } as const;
export const UNKNOWN = -1;

/** Words in lower case, with spaces between. */
export type Spellings = Partial<Record<keyof typeof MEANINGS, string>>;

/** The numbers are SCSI commands. */
export const USUAL_SPELLINGS: Spellings = {
  read: 'r rd read l ld load i ifetch fetch m get gets get_lease mget lookup rs ra rm 08 28 88 a8 0x08 0x28 0x88 0xa8',
  peek: 'head',
  write: 'w wr write s st store set set_lease add replace cas put post insert ws wm 0a 2a 8a aa 0x0a 0x2a 0x8a 0xaa',
  update: 'append prepend incr decr update patch',
  delete: 'd del delete remove erase',
};

const WIDTH = 128;

/** Looks a word up in any case, byte by byte, so that no string is made of it. */
export class Vocabulary {
  /** A trie: for each state and byte, the next state, or 0. */
  private readonly next: Uint16Array;
  private readonly meanings: Int8Array;

  constructor(spellings: Readonly<Record<string, string>>, codes: Readonly<Record<string, number>> = MEANINGS) {
    const most = Object.values(spellings).join().length + 1;
    this.next = new Uint16Array(most * WIDTH);
    this.meanings = new Int8Array(most).fill(UNKNOWN);
    let states = 1;
    for (const [meaning, words] of Object.entries(spellings)) {
      for (const word of words.split(' ')) {
        let state = 0;
        for (const letter of word) {
          const row = state * WIDTH;
          state = this.next[row + letter.charCodeAt(0)] ||= states++;
          this.next[row + letter.toUpperCase().charCodeAt(0)] = state;
        }
        this.meanings[state] = codes[meaning];
      }
    }
  }

  find(bytes: Uint8Array, start: number, end: number): number {
    let state = 0;
    for (let at = start; at < end; at++) {
      if (bytes[at] >= WIDTH || (state = this.next[state * WIDTH + bytes[at]]) === 0) return UNKNOWN;
    }
    return this.meanings[state];
  }
}

export function isUsualOperation(word: string): boolean {
  return Object.values(USUAL_SPELLINGS).some((words) => words.split(' ').includes(word.toLowerCase()));
}

/** Even in a field whose name does not say so. Numbers, and letters such as `d` and `i`, are more likely pages. */
export function isPlainOperation(word: string): boolean {
  return /^(?:[rw]|[a-z_]{3,})$/i.test(word) && isUsualOperation(word);
}
