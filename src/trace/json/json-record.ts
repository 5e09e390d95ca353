import { BACKSLASH, COLON, COMMA, CR, decode, isDigit, LF, QUOTE, SPACE, TAB } from '../bytes';
import { MAX_DEPTH, overLimit } from '../limits';
import { INCOMPLETE, Row, WHOLE_LINE } from '../rows/row';

export const INVALID = -2;
export const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const APOSTROPHE = 39;
const MAX_PATHS = 10_000;
const [UNSEEN, LATE] = [-1, -2];
const MAX_FIELDS = 200;
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w.+-]/.test(String.fromCharCode(byte))));
/** The first two are no value. Python writes all but the first. */
const WORDS = ['null', 'none', 'true', 'false', 'nan', 'infinity'];

/** A place in a record, such as the member `key` of the member `request`. The items of a list share the list's. */
class Path {
  readonly members: { name: Uint8Array; path: Path }[] = [];
  readonly items: Path[] = [];
  field = UNSEEN;

  constructor(readonly name: string) {}
}

/** A JSON value as a row: each path to a string or number is a field, and a field under a list has several values. */
export class JsonRecord extends Row {
  readonly names: string[] = [];
  /** For each field, the start and end of each of its values. Only the first `lengths[field]` values count. */
  readonly values: number[][] = [];
  readonly lengths: number[] = [];
  /** The names that the user gave and no record has had so far, and those that came after the sample unasked. */
  readonly awaited = new Set<string>();
  readonly late: string[] = [];
  hasEmptyList = false;
  /** Whether new paths become fields. They do only in the sample. */
  learns = true;
  private readonly root: Path;
  private paths = 0;
  /** For each field, whether it is under a list. */
  private readonly isListed: boolean[] = [];
  private openLists = 0;

  /** `name` is that of the list that holds the records. */
  constructor(name = '') {
    super(WHOLE_LINE);
    this.root = new Path(name);
  }

  /** Makes a field of a name that the sample does not show. */
  await(name: string): void {
    this.awaited.add(name);
    this.addField(name);
  }

  /** Whether `select` can tell which of a field's values belongs to each of so many items. */
  linesUp(field: number, items: number): boolean {
    const length = this.lengths[field];
    return length === items || length === 0 || (length === 1 && !this.isListed[field]);
  }

  /** Returns the index after the value that starts here, or INCOMPLETE, or INVALID. */
  override read(bytes: Uint8Array, start: number): number {
    this.bytes = bytes;
    this.hasEscapes = this.hasEmptyList = false;
    this.openLists = 0;
    for (let field = 0; field < this.lengths.length; field++) this.lengths[field] = 0;
    const end = this.readValue(start, this.root, 0);
    this.select(0);
    return end;
  }

  /** Makes the cells those of a list's item. A field with one value keeps it for all items. */
  select(item: number): void {
    const { values, lengths } = this;
    this.count = lengths.length;
    for (let field = 0; field < lengths.length; field++) {
      const index = lengths[field] === 1 ? 0 : item;
      if (index < lengths[field]) this.place(field, values[field][2 * index], values[field][2 * index + 1]);
      else this.place(field, 0, 0);
    }
  }

  override text(cell: number): string {
    return this.textAt(this.starts[cell], this.ends[cell]);
  }

  textAt(start: number, end: number): string {
    const text = decode(this.bytes, start, end);
    if (!this.hasEscapes || !text.includes('\\')) return text;
    try {
      return JSON.parse(`"${text}"`) as string;
    } catch {
      return text;
    }
  }

  /** With the first items of each list. */
  summary(): string[] {
    const items = Array.from({ length: Math.min(17, Math.max(...this.lengths)) }, (_, item) => {
      this.select(item);
      return this.texts();
    });
    return this.lengths.map((length, field) =>
      items
        .slice(0, length)
        .map((cells, item) => (item < 16 ? cells[field] : '…'))
        .join(' '),
    );
  }

  private readValue(at: number, path: Path | undefined, depth: number): number {
    const { bytes } = this;
    if (at >= bytes.length) return INCOMPLETE;
    const byte = bytes[at];
    if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      const step = Number(byte === OPEN_LIST && depth > 0);
      this.openLists += step;
      const end = this.readItems(at, path, depth);
      this.openLists -= step;
      return end;
    }
    if (isQuote(byte)) {
      const end = this.stringEnd(at);
      if (end >= 0) this.note(path, at + 1, end);
      return end < 0 ? end : end + 1;
    }
    let end = at;
    while (end < bytes.length && WORD_BYTES[bytes[end]] === 1) end++;
    if (end === bytes.length) return INCOMPLETE;
    const word = isDigit(byte) || (byte === 45 && end > at + 1) ? WORDS.length : wordIn(bytes, at, end);
    if (word < 0) return INVALID;
    this.note(path, at, word < 2 ? at : end);
    return end;
  }

  private readItems(start: number, path: Path | undefined, depth: number): number {
    if (depth === MAX_DEPTH) throw overLimit('depth');
    const { bytes } = this;
    const isList = bytes[start] === OPEN_LIST;
    const closer = isList ? CLOSE_LIST : CLOSE_OBJECT;
    let at = skipSpace(bytes, start + 1);
    if (bytes[at] === closer) {
      this.hasEmptyList ||= isList;
      return at + 1;
    }
    for (let index = 0; at < bytes.length; index++) {
      let inner = isList && depth === 0 ? this.itemOf(index) : path;
      if (!isList) {
        const nameEnd = isQuote(bytes[at]) ? this.stringEnd(at) : INVALID;
        if (nameEnd < 0) return nameEnd;
        inner = path && this.memberOf(path, at + 1, nameEnd, index);
        at = skipSpace(bytes, nameEnd + 1);
        if (bytes[at] !== COLON) break;
        at = skipSpace(bytes, at + 1);
      }
      at = this.readValue(at, inner, depth + 1);
      if (at < 0) return at;
      at = skipSpace(bytes, at);
      if (bytes[at] === closer) return at + 1;
      if (bytes[at] !== COMMA) break;
      at = skipSpace(bytes, at + 1);
    }
    return at < bytes.length ? INVALID : INCOMPLETE;
  }

  private stringEnd(quote: number): number {
    const { bytes } = this;
    const closer = bytes[quote];
    for (let at = quote + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === closer) return at;
      if (byte === LF || byte === CR) return INVALID;
      if (byte !== BACKSLASH || bytes[at + 1] < SPACE) continue;
      this.hasEscapes = true;
      at++;
    }
    return INCOMPLETE;
  }

  /** A record that is a list is a tuple, whose items are fields of their own. */
  private itemOf(index: number): Path | undefined {
    const { items } = this.root;
    if (index === items.length && this.learns && index < MAX_FIELDS) items.push(new Path(''));
    return items[index];
  }

  /** Members mostly come in the same order, so the search starts at this one's `index`. */
  private memberOf({ members, name: above }: Path, start: number, end: number, index: number): Path | undefined {
    const { bytes } = this;
    for (let tried = 0; tried < members.length; tried++) {
      const { name, path } = members[(index + tried) % members.length];
      let same = name.length === end - start ? 0 : -1;
      while (same >= 0 && same < name.length && name[same] === bytes[start + same]) same++;
      if (same === name.length) return path;
    }
    if (members.length === MAX_FIELDS || ++this.paths > MAX_PATHS) return undefined;
    const path = new Path((above && `${above}.`) + this.textAt(start, end));
    members.push({ name: Uint8Array.from(bytes.subarray(start, end)), path });
    return path;
  }

  private note(path: Path | undefined, start: number, end: number): void {
    if (!path) return;
    if (path.field === UNSEEN) path.field = this.fieldFor(path.name);
    if (path.field === LATE) return;
    this.isListed[path.field] = this.openLists > 0;
    const values = this.values[path.field];
    const index = 2 * this.lengths[path.field]++;
    values[index] = start;
    values[index + 1] = end;
  }

  private fieldFor(name: string): number {
    if (this.learns) return this.names.length < MAX_FIELDS ? this.addField(name) : LATE;
    const wish = [...this.awaited].find((awaited) => `.${name}`.endsWith(`.${awaited}`));
    if (wish === undefined) this.late.push(name);
    else this.awaited.delete(wish);
    return wish === undefined ? LATE : this.names.indexOf(wish);
  }

  private addField(name: string): number {
    this.values.push([]);
    this.lengths.push(0);
    this.isListed.push(false);
    return this.names.push(name) - 1;
  }
}

/** Python prints its strings in apostrophes. */
function isQuote(byte: number): boolean {
  return byte === QUOTE || byte === APOSTROPHE;
}

export function skipSpace(bytes: Uint8Array, at: number): number {
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte !== SPACE && byte !== LF && byte !== CR && byte !== TAB) break;
  }
  return at;
}

/** Its index in WORDS, or −1. */
function wordIn(bytes: Uint8Array, start: number, end: number): number {
  for (let index = 0; index < WORDS.length; index++) {
    const word = WORDS[index];
    let same = 0;
    while (start + same < end && (bytes[start + same] | 32) === word.charCodeAt(same)) same++;
    if (same === word.length && start + same === end) return index;
  }
  return -1;
}
