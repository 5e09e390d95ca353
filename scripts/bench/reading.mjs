import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { folder, kept, measureInTurn, pagingLab, seconds, startTable, timeAndMemory } from './measure.mjs';

const MILLION = 1_000_000;
const CAP_KILOBYTES = 2 * 2 ** 20;

/** A skewed draw from a million ids, the same every time. */
const idAt = (index) => Math.floor(MILLION * ((Math.imul(index * 40503, index + 0x9e3779b1) >>> 0) / 2 ** 32) ** 3);
const lines = (line) => () => Array.from({ length: MILLION }, (_, index) => `${line(idAt(index), index)}\n`).join('');

/** A million requests in each format. */
const BLOCKS = {
  trace: lines((id) => id),
  address: lines((id) => `${(id * 4096).toString(16).padStart(8, '0')} R`),
  lackey: lines((id) => ` L ${(id * 4096).toString(16).padStart(8, '0')},8`),
  lines: lines((id) => `/objects/${id}`),
  csv: lines((id, index) => `${index},${id},4096`),
  'csv with text keys': lines((id, index) => `${index},user:${String(id).padStart(7, '0')}:item,4096`),
  arc: lines((id, index) => `${id} 1 0 ${index}`),
  msr: lines((id, index) => `${index},web,0,Read,${id * 4096},4096,100`),
  twitter: lines((id, index) => `${index},key:${id},9,100,1,get,0`),
  alibaba: lines((id, index) => `0,R,${id * 4096},4096,${1577808000000000 + index}`),
  'access-log': lines(
    (id) => `192.0.2.1 - - [17/May/2024:10:05:00 +0000] "GET /${id} HTTP/1.1" 200 900 "-" "tool/1.0"`,
  ),
  json: lines((id, index) => `{"ts": ${index}, "key": "user:${id}"}`),
  'oracle-general': () => {
    const words = Array.from({ length: MILLION }, (_, index) => [index, idAt(index), 0, 1, -1, -1]);
    return Int32Array.from(words.flat());
  },
};

const bomb = (text) => () => {
  const member = gzipSync(text.repeat(2 ** 24 / text.length));
  return Buffer.concat(Array(600).fill(member));
};

const OVER_LIMITS = {
  'nested repeats': () => '(((a)*9999)*9999)*9999',
  'a range of 1e18': () => '1..1e18',
  'a range of 60 million pages': () => '1..60000000',
  'two ARC lines of 30 million pages': () => '0 30000000 0 0\n30000000 30000000 0 1\n',
  'a count of 1e12': () => 'key,op,op_count\na,GET,1000000000000\n',
  'JSON 65 deep': () => `{"key":${'['.repeat(65)}`,
  'groups 65 deep': () => `${'('.repeat(65)}a`,
  '10 GB gzip of one name': bomb('a'),
  '10 GB gzip of zero bytes': bomb('\0'),
  '10 GB gzip of blank lines': bomb('\n'),
  '10 GB gzip of comments': bomb('# a\n'),
  '10 GB gzip of numbers': bomb('1\n'),
  '10 GB gzip of names': bomb('a '),
  '10 GB gzip of addresses': bomb('0a10 R\r\n'),
  '10 GB gzip of JSON Lines': bomb('{"key":"abcde"}\n'),
};

export function length({ repeat, scale }) {
  const millions = Math.ceil(10 * scale);
  const columns = ['input', 'policies', `${millions} million`, `${10 * millions} million`, 'times the time'];
  const printRow = startTable('Ten times the requests, k = 10,000', columns);
  for (const kind of ['trace', 'oracle-general in zstd']) {
    const files = [repeated(kind, millions), repeated(kind, 10 * millions)];
    for (const policies of ['lru', 'opt,lru,fifo,arc']) {
      const commands = files.map((file) => pagingLab('run', file, '-k', 10_000, '-p', policies, '--json'));
      const [small, large] = measureInTurn(commands, repeat);
      printRow(
        kind,
        policies,
        timeAndMemory(small),
        timeAndMemory(large),
        (large.milliseconds / small.milliseconds).toFixed(1),
      );
    }
  }
}

export function formats({ repeat, scale }) {
  const millions = Math.ceil(10 * scale);
  const printRow = startTable(`${millions} million requests, FIFO at k = 10,000`, ['format', 'time']);
  for (const kind of Object.keys(BLOCKS)) {
    const [format] = kind.split(' ');
    const column = format === 'csv' ? ['--column', 2] : [];
    const command = pagingLab('run', repeated(kind, millions), '-k', 10_000, '-p', 'fifo', '--json', ...column);
    const [result] = measureInTurn([command], repeat);
    const { trace } = JSON.parse(result.stdout);
    if (trace.format !== format || trace.requests !== millions * MILLION) throw new Error(`Misread: ${result.stdout}`);
    printRow(kind, seconds(result));
  }
}

export function refusals() {
  if (process.platform !== 'linux') return;
  const printRow = startTable('Refusals under ulimit -d of 2 GB; single runs', ['input', 'time', 'message']);
  for (const [name, make] of Object.entries(OVER_LIMITS)) {
    const file = join(folder, 'over-limit');
    writeFileSync(file, make());
    const start = performance.now();
    const command = ['-c', `ulimit -d ${CAP_KILOBYTES} && exec "$@"`, 'sh', ...pagingLab('run', file)];
    const { status, stderr } = spawnSync('sh', command, { encoding: 'utf8' });
    const message = status === 2 ? stderr.replace(/^.*?: /, '').trim() : `not refused: exit ${status}`;
    printRow(name, seconds({ milliseconds: performance.now() - start }), message);
  }
}

/** A block, so many times over. */
function repeated(kind, millions) {
  return kept(join(folder, `reading_${kind.replaceAll(' ', '_')}_${millions}`), (path) => {
    const [name, compression] = kind.split(' in ');
    const plain = BLOCKS[name]();
    const block = compression ? spawnSync(compression, { input: plain, maxBuffer: Infinity }).stdout : plain;
    writeFileSync(path, '');
    for (let count = 0; count < millions; count++) appendFileSync(path, block);
  });
}
