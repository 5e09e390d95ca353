import { InputError } from '../../base/diagnostic';
import type { TraceBuilder } from '../builder';
import { OPERATIONS } from '../fields/operations';
import { RequestWriter } from '../fields/request-writer';
import { requireSubject } from '../fields/role-reader';
import { positionIn } from '../fields/roles';
import type { Settings } from '../formats/format';
import { TWO_32 } from '../pages/numeral';
import type { Pages } from '../pages/pages';
import { rolesOfLayout } from '../tables/column';
import { BinaryScanner, type BinaryField, type BinaryLayout } from './binary-scanner';

const NUMBER_COLUMNS = ['size', 'time', 'ttl', 'cost', 'prediction'] as const;
const BATCH = 4096;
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
  /** Whether each record is one request for its id, and each of its facts is one field. */
  private isPlain: boolean;
  /** Whether the ids are of the commonest kind, eight bytes from the lowest, and have been below 2^31 so far. */
  private mayBeSmall: boolean;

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
    const hasMore = Boolean(positionIn(roles) ?? roles.count ?? this.roles.length) || settings.readsOnly;
    this.isPlain = !hasMore && this.keys.length === 1 && this.sizes.length <= 1;
    this.mayBeSmall = this.isLittleEndian && this.keys.at(0)?.[2] === 8;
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
    const { builder } = this;
    builder.reserve(count);
    for (let left = count; left > 0; left -= BATCH) {
      const batch = Math.min(BATCH, left);
      const first = builder.length;
      if (!this.readColumns(first, batch)) {
        this.isPlain = false;
        return false;
      }
      this.lookUp(this.keys[0], builder.next(batch));
      builder.length += batch;
      this.at += batch * this.layout.size;
      this.records += batch;
    }
    return true;
  }

  private lookUp(key: BinaryField, ids: Int32Array): void {
    const { table } = this.builder.pages;
    if (this.mayBeSmall) {
      const bound = gatherSmalls(this.view, this.at + key[1], this.layout.size, lows.subarray(0, ids.length));
      if (bound >= 0) return table.ofIntegers(lows, bound, ids);
      this.mayBeSmall = false;
    }
    this.readHalves(key, ids.length);
    table.ofManyHalves(highs, lows, ids);
  }

  /** Takes the facts of many records, one field at a time. False if a size is not exact. */
  private readColumns(first: number, count: number): boolean {
    const { columns, preview, room } = this.builder;
    const { layout, roles } = this;
    const arrays = columns.withRoom(first + count, room.length);
    for (const name of NUMBER_COLUMNS) {
      const array = arrays[name];
      const field = name === 'size' ? this.sizes[0] : roles[name];
      if (!array || !field) continue;
      const numbers = array.subarray(first, first + count);
      const unit = name === 'time' ? (layout.timeUnit ?? 1) : 1;
      if (field[2] === 4 && this.isLittleEndian) {
        gatherNumbers(this.view, this.at + field[1], layout.size, unit, numbers);
        continue;
      }
      this.readHalves(field, count);
      if (writeNumbers(numbers, unit) >>> 21 !== 0 && name === 'size') return false;
    }
    if (!roles.op) return true;
    this.readHalves(roles.op, count);
    for (let index = 0; index < count; index++) {
      const op = (highs[index] === 0 ? layout.operations?.[lows[index]] : undefined) ?? OPERATIONS.read;
      if (arrays.op) arrays.op[first + index] = op;
      if (op < OPERATIONS.write) preview.reads++;
      else preview.writes++;
    }
    return true;
  }

  /** Puts a field of the next records into `highs` and `lows`. */
  private readHalves([, offset, bytes]: BinaryField, count: number): void {
    const { view, isLittleEndian } = this;
    const { size } = this.layout;
    const start = this.at + offset;
    const low = bytes === 8 && !isLittleEndian ? 4 : 0;
    if (bytes === 8) gather(view, start + 4 - low, size, isLittleEndian, highs.subarray(0, count));
    else highs.fill(0);
    if (bytes >= 4) return gather(view, start + low, size, isLittleEndian, lows.subarray(0, count));
    for (let index = 0, at = start; index < count; index++, at += size) {
      lows[index] = bytes === 1 ? view.getUint8(at) : view.getUint16(at, isLittleEndian);
    }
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

function gather(view: DataView, at: number, step: number, isLittleEndian: boolean, to: Int32Array): void {
  for (let index = 0; index < to.length; index++, at += step) to[index] = view.getInt32(at, isLittleEndian);
}

/** Returns the bits of all the ids, which is negative if one is not below 2^31. */
function gatherSmalls(view: DataView, at: number, step: number, to: Int32Array): number {
  let lowBits = 0;
  let highBits = 0;
  for (let index = 0; index < to.length; index++, at = (at + step) | 0) {
    lowBits |= to[index] = view.getInt32(at, true);
    highBits |= view.getInt32((at + 4) | 0, true);
  }
  return highBits === 0 ? lowBits : -1;
}

/** The commonest kind of fact: four bytes from the lowest. */
function gatherNumbers(view: DataView, at: number, step: number, unit: number, to: Float64Array): void {
  for (let index = 0; index < to.length; index++, at = (at + step) | 0) to[index] = view.getUint32(at, true) * unit;
}

/** Joins `highs` and `lows`, and returns the bits of all the highs. */
function writeNumbers(to: Float64Array, unit: number): number {
  let bits = 0;
  for (let index = 0; index < to.length; index++) {
    bits |= highs[index];
    to[index] = ((highs[index] >>> 0) * TWO_32 + (lows[index] >>> 0)) * unit;
  }
  return bits;
}
