import { isDigit, SPACE } from '../bytes';
import { OPERATIONS, UNKNOWN } from '../fields/operations';
import { Numeral } from '../pages/numeral';
import { recordFormat } from '../rows/record-format';
import { DELIMITERS } from '../rows/row';
import { shareOf } from '../rows/sample';
import { looksLikeTable } from '../tables/grid';

const options = ['pageSize', 'readsOnly'] as const;
const MAX_SECTORS = 1 << 16;
const [A, R, W, BRACKET] = [65, 82, 87, 91];

const msr = recordFormat({
  name: 'msr',
  description: 'MSR Cambridge: time, host, disk, Read or Write, offset, size, latency',
  options,
  summary: 'time, host, disk, Read or Write, offset, size and latency',
  fields: {
    names: ['time', 'host', 'disk', 'type', 'offset', 'size', 'latency'],
    roles: 'time=time,key=host+disk,op=type,offset=offset,length=size',
    operations: { read: 'read', write: 'write' },
    timeUnit: 1e-7,
  },
  integers: [2],
  separators: DELIMITERS,
  shape: /^\d[^\t]*\t[^\t]+\t\d+\t(?:read|write)\t\d+\t\d+\t[^\t]+$/i,
  header: /offset/i,
});

const spc = recordFormat({
  name: 'spc',
  description: 'Storage Performance Council: volume, sector, bytes, R or W, seconds',
  options,
  summary: 'volume, sector, bytes, R or W, and seconds',
  fields: {
    names: ['volume', 'sector', 'bytes', 'op', 'time'],
    roles: 'key=volume,sector=sector,length=bytes,op=op,time=time',
    operations: { read: 'r', write: 'w' },
    timeUnit: 1,
  },
  integers: [0],
  isRagged: true,
  shape: /^\d+\t\d+\t\d+\t[rw]\t\d/i,
  header: /^\W*(?:asu|vol|dev|disk|lun)/i,
  // A table of time, id, size and operation has the same shape.
  judge: (records) => (areVolumes(records) && records.every(([volume]) => Number(volume) < 1024) ? 'yes' : 'maybe'),
});

const alibaba = recordFormat({
  name: 'alibaba',
  description: "Alibaba's block traces: device, R or W, offset, length, microseconds",
  options,
  summary: 'device, R or W, offset, length and microseconds',
  fields: {
    names: ['device', 'op', 'offset', 'length', 'time'],
    roles: 'key=device,op=op,offset=offset,length=length,time=time',
    operations: { read: 'r', write: 'w' },
    timeUnit: 1e-6,
  },
  integers: [0],
  shape: /^\d+\t[rw]\t\d+\t\d+\t\d+$/i,
  header: /^\W*(?:dev|vol|disk).*offset/i,
  judge(records) {
    const isInBytes = shareOf(records, (cells) => Number(cells[2]) % 512 === 0 && Number(cells[3]) % 512 === 0) >= 0.9;
    return !isInBytes ? 'no' : isInOrder(records, 4) ? 'yes' : 'maybe';
  },
});

const tencent = recordFormat({
  name: 'tencent',
  description: "Tencent's block traces: seconds, sector, sectors, 0 for a read or 1 for a write, volume",
  options,
  summary: 'five numbers: seconds, sector, sectors, 0 or 1, and volume',
  fields: {
    names: ['time', 'sector', 'sectors', 'type', 'volume'],
    roles: 'time=time,sector=sector,sectors=sectors,op=type,key=volume',
    operations: { read: '0', write: '1' },
    timeUnit: 1,
  },
  integers: [4],
  shape: /^\d+\t\d+\t\d+\t[01]\t\d+$/,
  header: /^\W*timestamp\W+offset\W+size\W+iotype\W+volume/i,
  judge(records) {
    if (!areSectorCounts(records, 2)) return 'no';
    // The files list one volume after another within a stretch of time, so the times are not in order.
    if (records.every(([time]) => /^1\d{9}$/.test(time))) return 'yes';
    return looksLikeTable(records) ? 'maybe' : 'no';
  },
});

const disksim = recordFormat({
  name: 'disksim',
  description: 'DiskSim and MQSim: time, device, sector, sectors, and flags that are odd for a read',
  options,
  summary: 'five numbers: time, device, sector, sectors and hexadecimal flags',
  fields: {
    names: ['time', 'device', 'sector', 'sectors', 'flags'],
    roles: 'time=time,key=device,sector=sector,sectors=sectors,op=flags',
    timeUnit: 1e-3,
  },
  shape: /^\d+(?:\.\d*)?(?:e[-+]?\d+)?\t\d+\t\d+\t\d+\t(?:0x)?[\da-f]+$/i,
  header: /time.*dev.*(?:sec|blk|block|lba)/i,

  judge(records) {
    const hasLengths = shareOf(records, (cells) => Number(cells[3]) > 0 && Number(cells[3]) <= MAX_SECTORS) >= 0.9;
    if (!hasLengths || records.some(([, device]) => Number(device) >= 1024)) return 'no';
    const hasTimes = records.every(([time]) => time.includes('.'));
    const hasFlags = shareOf(records, (cells) => /^(?:0x)?[01]$/.test(cells[4])) >= 0.5;
    if (isInOrder(records, 0) && hasFlags && (hasTimes || areSectorCounts(records, 3))) return 'yes';
    const hasHexFlags = records.some((cells) => /[a-fx]/i.test(cells[4]));
    if (isInOrder(records, 0) && hasTimes && (hasHexFlags || areSectorCounts(records, 3))) return 'yes';
    return looksLikeTable(records) ? 'maybe' : 'no';
  },

  arrange(reader) {
    const flags = new Numeral();
    return (row, scanner) => {
      if (row.count !== 5 || Number.isNaN(row.integer(1))) return false;
      if (!flags.readHex(row.bytes, row.starts[4], row.ends[4])) return false;
      return reader.read(row, scanner, flags.low & 1 ? OPERATIONS.read : OPERATIONS.write) === undefined;
    };
  },
});

const blkparse = recordFormat({
  name: 'blkparse',
  description: "The output of Linux's blkparse, whose Q events are the requests",
  options,
  summary: 'device, CPU, number, time, process, event, R or W, and sector + sectors',
  fields: {
    names: ['device', 'cpu', 'number', 'time', 'pid', 'event', 'rwbs', 'sector', 'plus', 'sectors', 'program'],
    roles: 'key=device,time=time,op=rwbs,sector=sector,sectors=sectors',
    timeUnit: 1,
  },
  isNoisy: true,
  separators: [SPACE],
  shape: /^\d+,\d+\t\d+\t\d+\t\d+\.\d+\t\d+\t[a-z]{1,2}\t[A-Z]+(?:\t|$)/i,

  arrange: (reader) => (row, scanner) => {
    const { bytes, starts, ends } = row;
    if (!isDigit(bytes[starts[0]])) scanner.skip("blkparse's own remarks");
    else if (row.count < 7 || bytes[starts[5]] < A) return false;
    else if (!row.is(5, 'q')) scanner.pass('an event other than Q');
    else {
      let op = UNKNOWN;
      for (let at = starts[6]; at < ends[6]; at++) {
        if (bytes[at] === R) op = OPERATIONS.read;
        if (bytes[at] === W) op = OPERATIONS.write;
      }
      // Newer versions may put a priority before the sector.
      if (row.count > 10 && row.is(9, '+')) row.remove(7);
      if (op === UNKNOWN || (row.count > 7 && bytes[starts[7]] === BRACKET)) scanner.pass('a flush or a discard');
      else if (row.count > 8 && bytes[starts[8]] === BRACKET) scanner.pass('a command with no sectors');
      else return row.count >= 10 && row.is(8, '+') && reader.read(row, scanner, op) === undefined;
    }
    return true;
  },
});

export const BLOCK_FORMATS = [blkparse, msr, spc, alibaba, tencent, disksim];

function isInOrder(records: readonly string[][], field: number): boolean {
  const later = records.slice(1);
  return shareOf(later, (cells, index) => Number(cells[field]) >= Number(records[index][field])) >= 0.95;
}

/** Sizes in whole pages are bytes, not sectors. */
function areSectorCounts(records: readonly string[][], field: number): boolean {
  const counts = records.map((cells) => Number(cells[field]));
  const isUsual = (count: number) => count > 0 && count % 8 === 0 && count <= MAX_SECTORS;
  return shareOf(counts, isUsual) >= 0.5 && counts.some((count) => count % 512 !== 0);
}

/** As opposed to times, which always rise. */
function areVolumes(records: readonly string[][]): boolean {
  return records.length < 5 || records.slice(1).some(([first], index) => Number(first) <= Number(records[index][0]));
}
