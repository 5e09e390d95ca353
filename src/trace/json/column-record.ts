import { encode, ZERO } from '../bytes';
import { MAX_LINE_BYTES, overLimit } from '../limits';
import { NestedRecord, type Path } from './nested-record';

/** Some rows of a table that a library has decoded. Its values may be lists and objects. */
export interface ColumnBatch {
  rows: number;
  columns: readonly { name: string; values: ArrayLike<unknown> }[];
}

/** A row of such a batch. Its values are written out as text, so that they mean what they would in JSON. */
export class ColumnRecord extends NestedRecord {
  private length = 0;

  take({ columns }: ColumnBatch, row: number): void {
    this.reset();
    this.length = 0;
    for (const { name, values } of columns) this.addValue(values[row], this.memberOf(this.root, name));
    this.select(0);
  }

  private addValue(value: unknown, path: Path | undefined): void {
    const start = this.length;
    if (typeof value === 'string') this.write(value);
    else if (typeof value === 'number' || typeof value === 'bigint') this.writeNumber(value);
    else if (typeof value === 'boolean') this.write(String(value));
    else if (value instanceof Date) this.write(value.toJSON() ?? '');
    // As Latin-1, so that binary keys stay distinct.
    else if (value instanceof Uint8Array) value.forEach((byte) => this.write(String.fromCharCode(byte)));
    else if (typeof value === 'object' && value !== null) return this.addParts(value, path);
    this.note(path, start, this.length);
  }

  private addParts(value: object, path: Path | undefined): void {
    if (Symbol.iterator in value) {
      const items = Array.from(value as Iterable<unknown>);
      this.hasEmptyList ||= items.length === 0;
      this.openLists++;
      for (const item of items) this.addValue(item, path);
      this.openLists--;
    } else for (const [name, member] of Object.entries(value)) this.addValue(member, path && this.memberOf(path, name));
  }

  private memberOf(above: Path, name: string): Path | undefined {
    const whole = above.name === '' ? name : `${above.name}.${name}`;
    for (const path of above.members) if (path.name === whole) return path;
    return this.addMember(above, name);
  }

  private writeNumber(value: number | bigint): void {
    let rest = Number(value);
    if (rest !== (rest & 0x7fffffff)) return this.write(Number.isNaN(rest) ? '' : String(value));
    let digits = 1;
    for (let power = 10; power <= rest; power *= 10) digits++;
    const bytes = this.withRoom(digits);
    for (let at = (this.length += digits); digits-- > 0; rest = (rest / 10) | 0) bytes[--at] = ZERO + (rest % 10);
  }

  private write(text: string): void {
    const bytes = this.withRoom(3 * text.length);
    let bits = 0;
    for (let at = 0; at < text.length; at++) bits |= bytes[this.length + at] = text.charCodeAt(at);
    const encoded = bits < 128 ? undefined : encode(text);
    if (encoded) bytes.set(encoded, this.length);
    this.length += (encoded ?? text).length;
  }

  private withRoom(more: number): Uint8Array {
    if (this.length + more <= this.bytes.length) return this.bytes;
    if (this.length > MAX_LINE_BYTES) throw overLimit('line');
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    return (this.bytes = larger);
  }
}
