import { Row, WHOLE_LINE } from '../rows/row';

const MAX_FIELDS = 200;
const MAX_PATHS = 10_000;
const [UNSEEN, LATE] = [-1, -2];

/** A place in a record, such as the member `key` of the member `request`. The items of a list share the list's. */
export class Path {
  readonly members: Path[] = [];
  field = UNSEEN;

  /** `spelling` is the last part of the name, as the file writes it. */
  constructor(
    readonly name: string,
    readonly spelling: Uint8Array = new Uint8Array(0),
  ) {}
}

/** Nested values as a row: each path to a string or number is a field, and a field under a list has several values. */
export abstract class NestedRecord extends Row {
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
  protected readonly root: Path;
  private readonly items: Path[] = [];
  private paths = 0;
  /** For each field, whether it is under a list. */
  private readonly isListed: boolean[] = [];
  protected openLists = 0;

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

  protected reset(): void {
    this.hasEscapes = this.hasEmptyList = false;
    this.openLists = 0;
    for (let field = 0; field < this.lengths.length; field++) this.lengths[field] = 0;
  }

  /** A record that is a list is a tuple, whose items are fields of their own. */
  protected itemOf(index: number): Path | undefined {
    const { items } = this;
    if (index === items.length && this.learns && index < MAX_FIELDS) items.push(new Path(''));
    return items[index];
  }

  protected addMember({ members, name: above }: Path, name: string, spelling?: Uint8Array): Path | undefined {
    if (members.length === MAX_FIELDS || ++this.paths > MAX_PATHS) return undefined;
    members.push(new Path(above === '' ? name : `${above}.${name}`, spelling));
    return members.at(-1);
  }

  protected note(path: Path | undefined, start: number, end: number): void {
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
