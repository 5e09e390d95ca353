import { Random } from '../../../src/base/seeded-random';
import { integers, oracleRecords } from './helpers';

/** Requests for whole pages of 4 KiB, a third of them writes. */
export function workload(length) {
  const random = new Random('layouts');
  return Array.from({ length }, (_, index) => {
    const page = 1000 + Math.floor(90 * random.unit() ** 2);
    const hex = (4096 * page).toString(16);
    return { index, page, hex, offset: 4096 * page, sector: 8 * page, isWrite: random.below(3) === 0 };
  });
}

const lines =
  (line, head = '', tail = '') =>
  (requests) =>
    head +
    requests
      .map((request) => `${line({ ...request, op: (read, write) => (request.isWrite ? write : read) })}\n`)
      .join('') +
    tail;
const clock = (index) => new Date(1.7e12 + 1000 * index).toISOString().slice(11, 19);
const objects = (requests) =>
  requests.map(({ index, page, isWrite }) => ({ ts: index, op: isWrite ? 'set' : 'get', key: `k${page}` }));
const EPOCH = 1538323200;

/** Each layout as its tools write it: the format to detect, whether it marks writes, a writer, and any options. */
export const TEXT_LAYOUTS = {
  'a list': ['trace', false, lines((r) => r.page)],
  'an exam’s addresses': [
    'trace',
    false,
    (all) => all.map((r) => `0${r.page}${r.index % 10}7`).join(', '),
    { pageSize: 100 },
  ],
  'a list of hexadecimal addresses': [
    'trace',
    false,
    (all) => all.map((r) => r.hex.toUpperCase()).join(' '),
    { pageSize: 4096 },
  ],
  'decimal addresses with operations': [
    'address',
    true,
    lines((r) => `${r.op('R', 'W')} ${r.page}42`),
    { pageSize: 100 },
  ],
  addresses: ['address', true, lines((r) => `${r.hex} ${r.op('R', 'W')}`)],
  Pin: ['address', true, lines((r) => `0x7f01: ${r.op('R', 'W')} 0x${r.hex}`, '', '#eof\n')],
  DRAMSim: [
    'address',
    true,
    lines((r) => `0x${r.hex} ${r.op(r.index % 2 ? 'IFETCH' : 'P_MEM_RD', 'WRITE')}  ${17 * r.index}`),
  ],
  'Dinero IV': [
    'address',
    true,
    lines((r) => `${r.op('rim'[r.index % 3], 'w')} ${r.hex} ${r.index % 7 ? 'c' : '10 in main()'}`),
  ],
  Dinero: ['dinero', true, lines((r) => `${r.op(0, 1)} ${r.hex}`)],
  Lackey: ['lackey', true, lines((r) => ` ${r.op('L', 'S')} 00${r.hex},8`)],
  ARC: ['arc', false, lines((r) => `${r.page} 1 0 ${r.index}`)],
  MSR: ['msr', true, lines((r) => `12816637200${r.index},hm,1,${r.op('Read', 'Write')},${r.offset},4096,41`)],
  SPC: ['spc', true, lines((r) => `0,${r.sector},4096,${r.op('r', 'w')},${r.index}.5`)],
  DiskSim: ['disksim', true, lines((r) => `${r.index}.25 0 ${r.sector} 8 ${r.op('1b', 'a')}`)],
  Alibaba: ['alibaba', true, lines((r) => `419,${r.op('R', 'W')},${r.offset},4096,${1577808000000000 + r.index}`)],
  Tencent: ['tencent', true, lines((r) => `${EPOCH + (r.index % 9)},${r.sector},8,${r.op(0, 1)},1063`)],
  SYSTOR: [
    'csv',
    true,
    lines(
      (r) => `${EPOCH + r.index}.1,${r.index % 5 ? 0.0008 : ''},${r.op('R', 'W')},3,${r.offset},4096`,
      'Timestamp,Response,IOType,LUN,Offset,Size\n',
    ),
  ],
  CloudPhysics: [
    'csv',
    true,
    lines((r) => `1,${r.index},${r.op('28', '2a')},4096,${r.sector}`, 'version,time,op,size,lbn\n'),
    { pageSize: 4096 },
  ],
  'a table of sectors': [
    'csv',
    true,
    lines((r) => `${r.sector};8;${r.op('Read', 'Write')}`, 'LBA;Size;RW\n'),
    { pageSize: 4096 },
  ],
  'a table with no header': [
    'csv',
    true,
    lines((r) => `x|${r.op('R', 'W')}|4096|${r.offset}`),
    { fields: 'offset=4,length=3' },
  ],
  blkparse: [
    'blkparse',
    true,
    lines(
      (r) =>
        ['Q', 'G', 'C']
          .map(
            (event) =>
              `259,0    3   ${r.index}     0.00${r.index}  697  ${event}  ${r.op('RA', 'FWS')} ${r.sector} + 8 [kworker/u8:2]`,
          )
          .join('\n'),
      '  8,0    0    1     0.000000000   9  Q FWS [jbd2]\n  8,0    0    0     0.000000001   0  m   N cfq9 put\n',
    ),
  ],
  Twitter: ['twitter', true, lines((r) => `${r.index},k${r.page},5,70,1,${r.op('get', 'set')},0`)],
  CacheLib: [
    'cachelib',
    true,
    lines(
      (r) => `${r.index},${r.hex},40,${r.op('GET_LEASE', 'SET')},1,87,1,0`,
      'op_time,key,key_size,op,op_count,size,cache_hits,ttl\n',
    ),
  ],
  webcachesim: ['webcachesim', false, lines((r) => `${r.index >> 1} ${r.page} ${r.page * 3}`)],
  Ramulator: ['ramulator', false, lines((r) => `${(r.index * 7) % 50} ${r.offset}`), { format: 'ramulator' }],
  'the Common Log Format': [
    'access-log',
    false,
    lines(
      (r) =>
        `host${r.index}.example - - [01/Jul/1995:${clock(r.index)} -0400] "GET /a b/${r.page}${r.index % 9 ? ' HTTP/1.0' : ''}" 200 -`,
    ),
  ],
  nginx: [
    'access-log',
    false,
    lines(
      (r) =>
        `2001:db8::1 - - [17/May/2024:${clock(r.index)} +0000] "${r.op('GET', 'HEAD')} /i?p=${r.page} HTTP/${r.op('1.1', '2.0')}" 304 0 "-" "A \\"b\\" [c]" "-" 0.002`,
    ),
  ],
  'Apache with sites': [
    'access-log',
    false,
    lines(
      (r) =>
        `s${r.page % 3}.example:443 192.0.2.1 - - [17/May/2024:${clock(r.index)} +0000] "GET /${Math.floor(r.page / 3)} HTTP/1.1" 200 9 "-" "x"`,
    ),
  ],
  CloudFront: [
    'w3c',
    false,
    lines(
      (r) => `2024-05-17\t${clock(r.index)}\t900\tGET\tcdn.example\t/${r.page >> 1}\t${r.page % 2 ? 'v=2' : '-'}`,
      '#Version: 1.0\n#Fields: date time sc-bytes cs-method cs(Host) cs-uri-stem cs-uri-query\n',
    ),
  ],
  'IIS, set up anew': [
    'w3c',
    false,
    lines(
      (r) =>
        r.index < 50
          ? `2024-05-17 GET /${r.page} 200`
          : `${r.index % 50 ? '' : '#Software: IIS\n#Fields: cs-uri-stem c-ip date cs-method\n'}/${r.page} ::1 2024-05-18 GET`,
      '#Fields: date cs-method cs-uri-stem sc-status\n#Date: 2024-05-17\n',
    ),
  ],
  Redis: [
    'redis-monitor',
    true,
    lines(
      (r) =>
        `${EPOCH + r.index}.107400 [0 unix:/tmp/r.sock] ${r.op(`"hgetall" "u:${r.page}"`, `"SETEX" "u:${r.page}" "60" "{\\"a\\": 1}"`)}`,
      'OK\n',
    ),
  ],
  'JSON Lines': [
    'json',
    true,
    (all) =>
      objects(all)
        .map((row) => JSON.stringify(row))
        .join('\r\n'),
  ],
  'a JSON array on one line': ['json', true, (all) => JSON.stringify(objects(all))],
  'an indented JSON array': [
    'json',
    true,
    (all) =>
      JSON.stringify(
        objects(all).map((request) => ({ note: [null, {}], request })),
        null,
        2,
      ),
  ],
  'a JSON object around a list': ['json', true, (all) => JSON.stringify({ version: 2, events: objects(all) })],
  'JSON pairs': ['json', true, lines((r) => `["${r.op('R', 'W')}", ${r.page}]`)],
  'JSON strings': [
    'json',
    false,
    (all) =>
      JSON.stringify(
        all.map((r) => `/p/${r.page}`),
        null,
        1,
      ).replaceAll('/', '\\/'),
  ],
  'a prefix cache': [
    'json',
    false,
    (all) =>
      lines((r) =>
        JSON.stringify({
          id: r.index,
          input_length: 9,
          hash_ids: all.slice(r.index, r.index + 5).map(({ page }) => page),
        }),
      )(all.filter(({ index }) => index % 5 === 0)),
  ],
};

function records(size, requests, write, header = Buffer.alloc(0)) {
  const bytes = Buffer.alloc(size * requests.length);
  requests.forEach((request, index) => write(bytes.subarray(size * index), request));
  return Buffer.concat([header, bytes]);
}

function lcs(version, size, headerBytes = 8192) {
  const header = Buffer.alloc(headerBytes);
  for (const at of [0, headerBytes - 8]) header.writeBigUInt64LE(0x123456789abcdef0n, at);
  header[8] = version;
  const fill = (record, { index, page, isWrite }) => {
    record.writeUInt32LE(index, 0);
    record.writeUInt32LE(page, 4);
    record.writeUInt32LE(4096, 12);
    if (version > 1) record[version === 2 ? 16 : 20] = isWrite ? 3 : 1;
    if (version > 2) record.writeUInt32LE(60, 24);
  };
  return { format: 'lcs', hasWrites: version > 1, write: (requests) => records(size, requests, fill, header) };
}

function vscsi(version, size, command, length) {
  const fill = (record, { index, sector, isWrite }) => {
    record.writeUInt32LE(4096, length);
    record[command] = isWrite ? 0x2a : 0x28;
    record[command + 3] = version;
    record.writeUInt32LE(sector, 16);
    record.writeUInt32LE(1e6 * (index % 4000), 24);
  };
  return { format: 'vscsi', hasWrites: true, write: (requests) => records(size, requests, fill) };
}

export const BINARY_LAYOUTS = {
  ...Object.fromEntries(
    [24, 28, 36, 40, 44, 52, 68, 100].map((size, index) => [`lcs ${index + 1}`, lcs(index + 1, size)]),
  ),
  'older lcs': lcs(1, 24, 1024),
  'vscsi 1': vscsi(1, 32, 12, 4),
  'vscsi 2': vscsi(2, 40, 0, 8),
  ChampSim: {
    format: 'champsim',
    hasWrites: true,
    // Every other instruction touches no data.
    write: (requests) =>
      records(128, requests, (record, { index, offset, isWrite }) => {
        for (const at of [0, 64]) record.writeUInt32LE(0x401000 + 8 * index + at / 16, at);
        record.writeUInt32LE(offset + 8, isWrite ? 16 : 32);
      }),
  },
  oracleGeneral: { format: 'oracle-general', write: (requests) => oracleRecords(requests.map(({ page }) => page)) },
  integers: {
    format: 'u64be',
    write: (requests) =>
      integers(
        requests.map(({ page }) => page),
        64,
        false,
      ),
  },
};
