import type { TraceBuilder } from '../builder';
import { DASH, isDigit } from '../bytes';
import type { Row } from '../rows/row';
import { MEANINGS, OPERATIONS } from './operations';
import type { Plan, RequestWriter } from './request-writer';

const DOT = 46;
const LOG_TIME = /^(\d+)\/(\w{3})\/(\d{4})[: ]([\d:.]+) ?([-+]\d{4})?$/;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))? ?(Z|UTC|[-+]\d\d:?\d\d)?$/;
const CLOCK_TIME = /^(?:(\d+):)?(\d+):(\d\d):(\d\d(?:\.\d+)?)$/;

/** Reads the fields of the columns that a run has asked for. An empty field, or a dash, gives NaN. */
export class FactReader {
  private readonly sizes: readonly number[];
  private readonly status?: number;
  private readonly times: readonly number[];
  private readonly timeUnit?: number;
  private readonly others: readonly { name: 'cost' | 'ttl' | 'prediction'; field: number }[];
  private readonly sizeUnit: number;
  private lastDate = { text: '', seconds: NaN };

  constructor(
    { columns }: TraceBuilder,
    private readonly writer: RequestWriter,
    { roles, timeUnit }: Plan,
  ) {
    // The size of a value also tells whether a read missed.
    const needsSize = columns.keeps('size') || (columns.keeps('op') && (roles.size?.length ?? 0) > 1);
    this.sizes = needsSize ? (roles.size ?? roles.length ?? roles.sectors ?? []) : [];
    this.sizeUnit = roles.size ? 1 : writer.lengthUnit;
    this.status = roles.status?.[0];
    this.times = columns.keeps('time') ? (roles.time ?? []) : [];
    this.timeUnit = timeUnit;
    this.others = (['cost', 'ttl', 'prediction'] as const).flatMap((name) =>
      columns.keeps(name) ? (roles[name] ?? []).map((field) => ({ name, field })) : [],
    );
  }

  /** Those that it reads. */
  get fields(): number[] {
    const status = this.status === undefined || this.sizes.length === 0 ? [] : [this.status];
    return [...this.sizes, ...status, ...this.times, ...this.others.map(({ field }) => field)];
  }

  /** Returns what is wrong with the row, if anything. */
  read(row: Row, meaning: number): string | undefined {
    const { writer, times } = this;
    for (const { name, field } of this.others) {
      const value = (writer[name] = numberIn(row, field));
      const isSound = name === 'cost' ? value >= 0 && value < Infinity : !Number.isNaN(value);
      if (!isSound && !isVacant(row, field)) return `has no ${name} in column ${field + 1}`;
    }
    if (times.length > 0) {
      writer.time = isVacant(row, times[0]) ? NaN : this.timeIn(row);
      if (Number.isNaN(writer.time) && !isVacant(row, times[0])) return `has no time in column ${times[0] + 1}`;
    }
    return this.sizes.length > 0 ? this.readSize(row, meaning) : undefined;
  }

  private readSize(row: Row, meaning: number): string | undefined {
    const { writer, sizes, status } = this;
    let size = 0;
    let part = 0;
    for (const field of sizes) {
      part = isVacant(row, field) ? NaN : row.whole(field);
      size += part * this.sizeUnit;
      if (!(size <= Number.MAX_SAFE_INTEGER) && !isVacant(row, field) && (Number.isNaN(part) || size > 0)) {
        return `has no size in column ${field + 1}, which is a whole number of bytes below 2^53`;
      }
    }
    const code = status !== undefined && status < row.count ? row.integer(status) : 0;
    writer.size = code === 304 || code === 206 || meaning === MEANINGS.peek ? NaN : size;
    if (sizes.length > 1 && part === 0 && writer.op === OPERATIONS.read) writer.op = OPERATIONS.missedRead;
    return undefined;
  }

  private timeIn(row: Row): number {
    const { times } = this;
    const value = times.length === 1 ? numberIn(row, times[0]) : NaN;
    if (!Number.isNaN(value)) return value * (this.timeUnit ?? unitOfEpoch(value));
    const text = times.map((field) => (field < row.count ? row.text(field) : '')).join(' ');
    if (text !== this.lastDate.text) this.lastDate = { text, seconds: parseDate(text) };
    return this.lastDate.seconds;
  }
}

function isVacant(row: Row, field: number): boolean {
  const length = field < row.count ? row.ends[field] - row.starts[field] : 0;
  return length === 0 || (length === 1 && row.bytes[row.starts[field]] === DASH);
}

function numberIn(row: Row, field: number): number {
  if (isVacant(row, field)) return NaN;
  const { bytes } = row;
  let value = 0;
  let scale = 0;
  for (let at = row.starts[field]; at < row.ends[field]; at++) {
    if (bytes[at] === DOT && scale === 0) scale = 1;
    else if (!isDigit(bytes[at])) return Number(row.text(field).replace(/^inf$/i, 'Infinity'));
    else {
      value = 10 * value + (bytes[at] - 48);
      scale *= 10;
    }
  }
  return value / (scale || 1);
}

/** Unix time in nanoseconds, microseconds or milliseconds is too large to be seconds. */
function unitOfEpoch(value: number): number {
  return value >= 1e17 ? 1e-9 : value >= 1e14 ? 1e-6 : value >= 1e11 ? 1e-3 : 1;
}

/** A time with no zone is taken as UTC, so that every machine reads the same. */
export function parseDate(text: string): number {
  const clock = CLOCK_TIME.exec(text);
  if (clock) return [86_400, 3600, 60, 1].reduce((sum, unit, part) => sum + unit * Number(clock[part + 1] ?? 0), 0);
  const log = LOG_TIME.exec(text);
  if (log) return Date.parse(`${log[1]} ${log[2]} ${log[3]} ${log[4]} ${log[5] ?? '+0000'}`) / 1000;
  const [, date, time = '00:00', zone = 'Z'] = ISO_TIME.exec(text) ?? [];
  return date ? Date.parse(`${date}T${time}${zone.replace('UTC', 'Z').replace(/(\d\d)(\d\d)/, '$1:$2')}`) / 1000 : NaN;
}
