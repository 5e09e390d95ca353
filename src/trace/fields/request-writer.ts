import type { TraceBuilder } from '../builder';
import type { Settings } from '../formats/format';
import { MAX_DISTINCT, MAX_REQUESTS, overLimit } from '../limits';
import { type Numeral, TWO_32 } from '../pages/numeral';
import { Pages } from '../pages/pages';
import type { RecordScanner } from '../rows/record-scanner';
import { COLUMN_NAMES, type ColumnName } from '../trace';
import type { Facts } from './column-store';
import { OPERATIONS } from './operations';
import { positionIn, type Roles } from './roles';

const DEFAULT_PAGE_SIZE = 4096;
export const SECTOR_BYTES = 512;

/** What the fields of a file mean. */
export interface Plan {
  /** One for each field; empty where it has none. */
  names: readonly string[];
  roles: Roles;
  /** Without a page size, a range is one request instead of one for each 4 KiB. */
  keepsRowsWhole?: boolean;
  /** Its ranges are of pages, not of bytes. */
  countsPages?: boolean;
  /** Whether it tells reads from writes, though no field has that role. */
  hasOperations?: boolean;
  /** In seconds. Without it, the size of a number tells. */
  timeUnit?: number;
}

/** Turns records into requests, for every format with fields. A reader sets the facts, and then adds the record. */
export class RequestWriter implements Facts {
  op: number = OPERATIONS.read;
  count = 1;
  size = NaN;
  cost = NaN;
  time = NaN;
  ttl = NaN;
  prediction = NaN;
  readonly hasColumns: boolean;
  /** In bytes: what one of the length's units is. */
  readonly lengthUnit: number;
  private readonly offsetUnit: number;
  /** 0 where a record is one request. */
  private readonly pageSize: number;
  private readonly readsOnly: boolean;

  constructor(
    private readonly builder: TraceBuilder,
    settings: Settings,
    { names, roles, keepsRowsWhole, countsPages, hasOperations = roles.op !== undefined }: Plan,
  ) {
    const position = positionIn(roles);
    const hasLength = Boolean(roles.length ?? roles.sectors);
    const gives = (name: ColumnName) =>
      name === 'op' ? hasOperations : (roles[name] ?? (name === 'size' && !countsPages && (position ?? hasLength)));
    builder.columns.open(COLUMN_NAMES.filter(gives), settings.columns);
    this.hasColumns = !builder.columns.isEmpty;
    this.readsOnly = settings.readsOnly;
    this.offsetUnit = roles.sector ? SECTOR_BYTES : 1;
    this.lengthUnit = roles.sectors ? SECTOR_BYTES : 1;
    const isWhole = position !== 'address' && (keepsRowsWhole || (hasLength && builder.columns.keeps('size')));
    this.pageSize = !position ? 0 : countsPages ? 1 : (settings.pageSize ?? (isWhole ? 0 : DEFAULT_PAGE_SIZE));
    if (position && roles.key) builder.pages.volumes = new Pages(builder.memory);
    builder.preview.describe(names, roles);
    if (this.pageSize > 0 && !countsPages) builder.preview.pageSize = this.pageSize;
    builder.preview.hasOperations = hasOperations;
    if (settings.readsOnly && !hasOperations)
      builder.report.warn('The reads-only option has no effect: no field has the role op.');
  }

  /** Counts the record's reads or writes. False if they are left out, and then its key must not become a page. */
  admits(pages = 1): boolean {
    const { builder } = this;
    if (this.op < OPERATIONS.write) builder.preview.reads += pages * this.count;
    else {
      builder.preview.writes += pages * this.count;
      if (this.readsOnly) builder.withheld++;
      return !this.readsOnly;
    }
    return true;
  }

  /** After `admits`. */
  addPage(page: number): void {
    const first = this.builder.length;
    this.builder.add(page);
    if (this.count > 1 || this.hasColumns) this.complete(first);
  }

  /** `volume` is 0, or 1 more than an id in the pages' `volumes`. */
  addAddress(address: Numeral, volume: number): void {
    if (!this.admits()) return;
    address.divideBy(this.pageSize);
    this.size = this.pageSize;
    this.builder.addLater(address.high, address.low, volume);
    if (this.count > 1 || this.hasColumns) this.complete(this.builder.length - 1);
  }

  /** `position` is in the unit of its role, and `length` in bytes. */
  addRange(position: number, length: number, volume: number, scanner: RecordScanner): void {
    const { builder } = this;
    const offset = position * this.offsetUnit;
    if (offset + length > Number.MAX_SAFE_INTEGER) {
      return scanner.reject('reaches past the limit of 2^53 bytes on a volume');
    }
    if (this.pageSize === 0) {
      if (this.admits()) this.addPage(builder.pages.table.ofInteger(position, volume));
      return;
    }
    if (length === 0) return scanner.skip('touching no bytes');
    const page = this.pageAt(offset);
    const pages = this.pageAt(offset + length - 1) - page + 1;
    if (!this.admits(pages)) return;
    if (pages > MAX_DISTINCT) throw overLimit(pages > MAX_REQUESTS ? 'requests' : 'distinct');
    const first = builder.length;
    if (pages > 1) builder.reserve(pages);
    for (let next = page; next < page + pages; next++) builder.addLater((next / TWO_32) | 0, next | 0, volume);
    this.size = this.pageSize;
    if (this.count > 1 || this.hasColumns) this.complete(first);
  }

  /** Repeats the record's requests as its count says, and gives them its facts. */
  private complete(first: number): void {
    const { builder } = this;
    const period = builder.length - first;
    const more = period * (this.count - 1);
    builder.reserve(more);
    for (let index = 0; index < more; index++) builder.add(builder.requests[builder.length - period]);
    if (this.hasColumns) builder.columns.fill(first, builder.length, this);
  }

  /** Exact, whereas rounding down a quotient near 2^53 is not. */
  private pageAt(offset: number): number {
    const page = Math.floor(offset / this.pageSize);
    return page * this.pageSize > offset ? page - 1 : page;
  }
}
