import type { TraceBuilder } from '../builder';
import type { Settings } from '../formats/format';
import { MAX_DISTINCT, MAX_REQUESTS, overLimit } from '../limits';
import { Numeral } from '../pages/numeral';
import { Pages } from '../pages/pages';
import type { Row } from './row';
import type { RowScanner } from './row-scanner';

const DEFAULT_PAGE_SIZE = 4096;
export const SECTOR_BYTES = 512;

/** Turns memory addresses into requests. */
export class Addresses {
  private readonly numeral = new Numeral();
  private readonly pageSize: number;

  constructor(
    private readonly builder: TraceBuilder,
    private readonly settings: Settings,
  ) {
    this.pageSize = settings.pageSize ?? DEFAULT_PAGE_SIZE;
    builder.pages.isHex = true;
  }

  /** False if the cell is not a hexadecimal address. */
  add({ bytes, starts, ends }: Row, cell: number, isWrite: boolean): boolean {
    const { builder, numeral } = this;
    if (!numeral.readHex(bytes, starts[cell], ends[cell])) return false;
    if (isWrite && this.settings.readsOnly) builder.withheld++;
    else {
      numeral.divideBy(this.pageSize);
      builder.add(builder.pages.table.ofHalves(numeral.high, numeral.low));
    }
    return true;
  }
}

/** Turns the byte ranges of a block trace into a request for every page that they touch. */
export class Blocks {
  readonly volumes: Pages;
  private readonly pageSize: number;

  constructor(
    private readonly builder: TraceBuilder,
    private readonly settings: Settings,
  ) {
    this.pageSize = settings.pageSize ?? DEFAULT_PAGE_SIZE;
    builder.pages.volumes = this.volumes = new Pages(builder.memory);
  }

  /** False if the offset or the size is NaN. `volume` is an id in `volumes`. */
  add(volume: number, offset: number, size: number, isWrite: boolean, scanner: RowScanner): boolean {
    const end = offset + size;
    if (Number.isNaN(end)) return false;
    if (end > Number.MAX_SAFE_INTEGER) scanner.reject('reaches past the limit of 2^53 bytes on a volume');
    else if (size === 0) scanner.skip('touching no bytes');
    else if (isWrite && this.settings.readsOnly) this.builder.withheld++;
    else addRun(this.builder, this.pageAt(offset), this.pageAt(end - 1) - this.pageAt(offset) + 1, volume + 1);
    return true;
  }

  /** Exact, whereas rounding down a quotient near 2^53 is not. */
  private pageAt(offset: number): number {
    const page = Math.floor(offset / this.pageSize);
    return page * this.pageSize > offset ? page - 1 : page;
  }
}

/** Requests consecutive pages, unless they alone would pass a limit. */
export function addRun(builder: TraceBuilder, first: number, count: number, volume = 0): void {
  if (count > MAX_DISTINCT) throw overLimit(count > MAX_REQUESTS ? 'requests' : 'distinct');
  builder.reserve(count);
  const { table } = builder.pages;
  for (let index = 0; index < count; index++) builder.add(table.ofInteger(first + index, volume));
}
