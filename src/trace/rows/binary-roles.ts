import { InputError } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { OPERATIONS } from '../fields/operations';
import { RequestWriter } from '../fields/request-writer';
import { requireSubject } from '../fields/role-reader';
import { positionIn } from '../fields/roles';
import type { Pages } from '../pages/pages';
import { rolesOfLayout } from '../tables/column';
import type { Settings } from '../formats/format';
import { type BinaryField, type BinaryLayout, BinaryScanner } from './binary-scanner';

const BATCH = 2048;
const lows = new Int32Array(BATCH);
const highs = new Int32Array(BATCH);

/** Turns binary records into requests by the roles of their fields. */
export class BinaryRoleScanner extends BinaryScanner {
  private readonly writer: RequestWriter;
  private readonly keys: BinaryField[];
  private readonly sizes: BinaryField[];
  private readonly roles: Partial<
    Record<'position' | 'length' | 'op' | 'count' | 'time' | 'ttl' | 'cost' | 'prediction', BinaryField>
  >;
  /** Whether a record is nothing but an id, and its columns. */
  private readonly isPlain: boolean;

  constructor(builder: TraceBuilder, settings: Settings, layout: BinaryLayout) {
    super(builder, layout);
    const names = layout.fields.map(([name]) => name);
    builder.preview.describe(names);
    const roles = rolesOfLayout(names, layout.roles, settings);
    requireSubject(roles);
    if (roles.address) throw new InputError('In a binary format, give an address the role offset.');
    this.writer = new RequestWriter(builder, settings, { ...layout, names, roles });
    const all = (fields: readonly number[] = []) => fields.map((field) => layout.fields[field]);
    const one = (fields?: readonly number[]): BinaryField | undefined => all(fields)[0];
    this.keys = all(roles.key);
    this.sizes = all(roles.size);
    this.roles = {
      position: one(roles.offset ?? roles.sector),
      length: one(roles.length ?? roles.sectors),
      op: one(roles.op),
      count: one(roles.count),
      time: one(roles.time),
      ttl: one(roles.ttl),
      cost: one(roles.cost),
      prediction: one(roles.prediction),
    };
    const hasMore = Boolean(positionIn(roles) ?? roles.op ?? roles.count);
    this.isPlain = !hasMore && this.keys.length === 1 && this.keys[0][2] >= 4;
  }

  protected readRecord(): void {
    const { writer, builder } = this;
    const { position, length, op, count } = this.roles;
    if (op) writer.op = this.layout.operations?.[this.number(op)] ?? OPERATIONS.read;
    if (count && (writer.count = this.number(count)) === 0) return this.skip('having a count of 0');
    const bytes = length ? this.number(length) * writer.lengthUnit : 1;
    if (writer.hasColumns && !this.readFacts(bytes)) return this.reject('has a size over the limit of 2^53 bytes');
    const { pages } = builder;
    if (position)
      writer.addRange(this.number(position), bytes, pages.volumes ? this.keyIn(pages.volumes) + 1 : 0, this);
    else if (writer.admits()) writer.addPage(this.keyIn(pages));
  }

  protected override readRest(count: number): boolean {
    if (!this.isPlain) return false;
    const { size } = this.layout;
    const [, offset, bytes] = this.keys[0];
    this.builder.reserve(count);
    if (this.writer.hasColumns && !this.readSizes(count)) return false;
    for (let done = 0; done < count; done += BATCH) {
      const start = this.at + offset + done * size;
      addIds(this.builder, this.view, start, Math.min(BATCH, count - done), size, bytes === 8, this.isLittleEndian);
    }
    this.at += count * size;
    this.records += count;
    return true;
  }

  /** Of so many records at once. False unless sizes are the only column, and are one field of four bytes. */
  private readSizes(count: number): boolean {
    const { builder, sizes, view, isLittleEndian } = this;
    const column =
      sizes.length === 1 && sizes[0][2] === 4 && builder.columns.sizesAlone(builder.length, builder.length + count);
    if (!column) return false;
    const step = this.layout.size;
    for (let index = 0, at = this.at + sizes[0][1]; index < count; index++, at += step)
      column[index] = view.getUint32(at, isLittleEndian);
    return true;
  }

  /** False if the size is not exact. */
  private readFacts(length: number): boolean {
    const { writer, sizes } = this;
    const { time, ttl, cost, prediction } = this.roles;
    let size = sizes.length > 0 ? 0 : length;
    for (let index = 0; index < sizes.length; index++) size += this.number(sizes[index]);
    writer.size = size;
    if (time) writer.time = this.number(time) * (this.layout.timeUnit ?? 1);
    if (ttl) writer.ttl = this.number(ttl);
    if (cost) writer.cost = this.number(cost);
    if (prediction) writer.prediction = this.number(prediction);
    return size <= Number.MAX_SAFE_INTEGER || !this.builder.columns.keeps('size');
  }

  private keyIn(pages: Pages): number {
    const { keys, view, isLittleEndian } = this;
    if (keys.length > 1) return pages.ofName(keys.map((field) => this.text(field)).join(':'));
    if (keys[0][2] < 8) return pages.table.ofInteger(this.number(keys[0]));
    const first = view.getInt32(this.at + keys[0][1], isLittleEndian);
    const second = view.getInt32(this.at + keys[0][1] + 4, isLittleEndian);
    return isLittleEndian ? pages.table.ofHalves(second, first) : pages.table.ofHalves(first, second);
  }
}

/** The hot loop of plain ids, `step` bytes apart. Small ones are looked up together, so that their cache misses overlap. */
function addIds(
  builder: TraceBuilder,
  view: DataView,
  start: number,
  count: number,
  step: number,
  isWide: boolean,
  isLittleEndian: boolean,
): void {
  const { requests, length } = builder;
  const { table } = builder.pages;
  const low = isWide && !isLittleEndian ? 4 : 0;
  let bound = 0;
  let hasHigh = 0;
  for (let index = 0, at = start; index < count; index++, at += step) {
    bound |= lows[index] = view.getInt32(at + low, isLittleEndian);
    hasHigh |= highs[index] = isWide ? view.getInt32(at + 4 - low, isLittleEndian) : 0;
  }
  if (hasHigh === 0 && bound >= 0) table.ofIntegers(lows.subarray(0, count), bound, requests.subarray(length));
  else for (let index = 0; index < count; index++) requests[length + index] = table.ofHalves(highs[index], lows[index]);
  builder.length += count;
}
