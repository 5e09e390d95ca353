import { COLON, COMMA, HASH, lineEnd, SLASH, startsFence } from '../bytes';
import { MAX_DEPTH, overLimit } from '../limits';
import { IS_PADDING } from '../rows/punctuation';
import { CLOSE_LIST, CLOSE_OBJECT, JsonRecord, OPEN_LIST, OPEN_OBJECT, skipSpace } from './json-record';

const MAX_LISTS = 200;

/** Where the records are. By default they follow each other, or are the items of an array that is the whole text. */
export interface JsonLayout {
  /** Whether each line is an array, and so a record. */
  hasTuples?: boolean;
  /** In an object that is wrapped around the trace, the member whose items are the records, such as `data.requests`. */
  list?: string;
}

/** Finds the records, and passes what is around them piece by piece, so that it may be of any length. */
export class Framing {
  /** The lists of the wrapper that were passed. */
  readonly otherLists = new Map<string, { items: number; isFlat: boolean }>();
  private isInArray = false;
  /** For each object of the wrapper that is open, the name of its current member. */
  private readonly members: string[] = [];
  private list?: string;
  private expectsName = false;
  private readonly passed = new JsonRecord();

  constructor(private readonly layout: JsonLayout) {}

  get isOpen(): boolean {
    return this.isInArray || this.members.length > 0;
  }

  /** The start of the next record, or of something that cannot be passed: it is unfinished or invalid. */
  next(bytes: Uint8Array, at: number): number {
    while ((at = skipSpace(bytes, at)) < bytes.length) {
      const byte = bytes[at];
      let end = at + 1;
      // Files that were joined keep their byte-order marks.
      if (byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) end = at + 3;
      else if (byte === OPEN_LIST && !this.isInArray && !this.layout.hasTuples) this.openArray();
      else if (byte === CLOSE_LIST && this.isInArray) this.isInArray = false;
      else if (startsRemark(bytes, at) && lineEnd(bytes, at) < bytes.length) end = lineEnd(bytes, at);
      else if (byte === COMMA) this.expectsName = true;
      else if (IS_PADDING[byte] === 0) {
        if (this.isAmongRecords) break;
        end = this.isInArray ? this.passItem(bytes, at) : this.passMember(bytes, at);
        if (end < 0) break;
      }
      at = end;
    }
    return at;
  }

  /** Reads what `next` stopped at. Only a record may teach `record` its fields. */
  read(record: JsonRecord, bytes: Uint8Array, at: number): number {
    return (this.isAmongRecords ? record : this.passed).read(bytes, at);
  }

  private get isAmongRecords(): boolean {
    return this.layout.list === undefined || (this.isInArray && this.list === this.layout.list);
  }

  private openArray(): void {
    this.isInArray = true;
    this.list = this.members.join('.');
  }

  private passItem(bytes: Uint8Array, at: number): number {
    const { otherLists, list = '' } = this;
    const end = this.passed.read(bytes, at);
    const isFlat = bytes[at] !== OPEN_LIST && bytes[at] !== OPEN_OBJECT;
    if (!otherLists.has(list) && otherLists.size < MAX_LISTS) otherLists.set(list, { items: 0, isFlat });
    const tally = otherLists.get(list);
    if (tally && end >= 0) tally.items++;
    return end;
  }

  private passMember(bytes: Uint8Array, at: number): number {
    const { members, passed } = this;
    if (bytes[at] === OPEN_OBJECT) {
      if (members.push('') > MAX_DEPTH) throw overLimit('depth');
      this.expectsName = true;
    } else if (bytes[at] === CLOSE_OBJECT && members.length > 0) members.pop();
    else if (bytes[at] === COLON) this.expectsName = false;
    else {
      const end = passed.read(bytes, at);
      if (end >= 0 && this.expectsName && members.length > 0)
        members[members.length - 1] = passed.textAt(at + 1, end - 1);
      return end;
    }
    return at + 1;
  }
}

/** A Markdown fence, or a comment as people add them. */
function startsRemark(bytes: Uint8Array, at: number): boolean {
  return startsFence(bytes, at) || bytes[at] === HASH || (bytes[at] === SLASH && bytes[at + 1] === SLASH);
}
