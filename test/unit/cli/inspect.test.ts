import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { READING_OPTIONS } from '../../../src/trace/reading-options';
import { builtFile, cli } from '../../support/cli';

const input = (name) => join(__dirname, '../../fixtures/inputs', name);
const json = (args, text?) => JSON.parse(cli([...args, '--json'], text).stdout);
const SITES = 'host,path,op,note\na,/x,GET,\u001b[2J\nb,/x,SET,-\na,/x,GET,-\na,/y,GET,-\n';
const NUMBERS = Array.from({ length: 60 }, (_, i) => `${i + 1},${10 * (i % 3)},${i % 7}\n`).join('');

describe('inspect', () => {
  it('has the trace of run, the roles, the rows and the profile', () => {
    const flags = ['-', '--fields', 'key=host+path'];
    const { trace, fields, rows, reads, writes, profile } = json(['inspect', ...flags], SITES);
    assert.deepEqual(trace, json(['run', ...flags], SITES).trace);
    assert.deepEqual(
      fields.map(({ role }) => role),
      ['key', 'key', 'op', undefined],
    );
    assert.deepEqual(
      rows.map(({ requests }) => requests),
      [['a:/x'], ['b:/x'], ['a:/x'], ['a:/y']],
    );
    assert.deepEqual([reads, writes, profile.seenOnce, profile.hottest[0]], [3, 1, 2, { page: 'a:/x', requests: 2 }]);
    assert.match(cli(['inspect', ...flags, '--csv'], SITES).stdout, /^file,format,requests,distinct,.*\n'-,csv,4,3,2,/);
  });

  it('prints flags that repeat the reading, and no control characters', () => {
    const file = input('cloudphysics-lbn.csv');
    const [, flags] = /again: (.*)/.exec(cli(['inspect', file, '--page-size', '4K']).stdout);
    assert.deepEqual(json(['run', file, ...flags.split(' ')]).trace, {
      file,
      format: 'csv',
      requests: 28,
      distinct: 8,
    });
    assert.match(cli(['inspect', '-'], SITES).stdout, /4 +note +left out +\\u001b\[2J/);
  });

  it('shows an undecided file, with flags that read it', () => {
    const { status, stdout, stderr } = cli(['inspect', '-'], NUMBERS);
    assert.deepEqual([status, /does not decide/.test(stderr), /^2 +10 +1 +not read$/m.test(stdout)], [2, true, true]);
    const [flags] = /^--format csv --column 3/m.exec(stdout);
    assert.equal(json(['inspect', '-', ...flags.split(' ')], NUMBERS).trace.distinct, 7);
    assert.deepEqual(json(['inspect', '-'], NUMBERS).trace, { file: '-' });
  });

  it('shares every option of reading with the other commands that read', () => {
    for (const command of ['inspect', 'run', 'at', 'curve', 'convert', 'audit', 'lookahead']) {
      const { stdout } = cli(['help', command]);
      for (const { flag } of READING_OPTIONS) assert.ok(stdout.includes(flag), `${command} ${flag}`);
    }
    const { status, stderr } = cli(['run', '-', '--base', '8']);
    assert.deepEqual([status, /10 or 16/.test(stderr)], [2, true]);
  });

  it('is in the library, where fields may be an object', async () => {
    const { inspect, inspectFile, parseTrace } = createRequire(__filename)(builtFile('index.js'));
    const expected = inspect(SITES, { fields: 'key=host+path,op=3' });
    assert.equal(expected.trace.distinct, 3);
    assert.deepEqual(inspect(parseTrace(SITES, { fields: { key: ['host', 'path'], op: 3 } })), expected);
    assert.throws(() => parseTrace(SITES, { fields: { key: 'host+path' } }), /by its number/);
    assert.match(inspect(NUMBERS).error, /does not decide/);
    assert.deepEqual((await inspectFile(input('v2.lcs'))).trace, { format: 'lcs', requests: 48, distinct: 9 });
  });
});
