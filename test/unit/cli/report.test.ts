import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { root } from '../../../scripts/lib/run.mjs';
import { analysisOf, createEngine } from '../../../src/analysis/engine';
import { restoreTrace } from '../../../src/report/stored-trace';
import { builtFile, cli, scratchFile, scratchFolder } from '../../support/cli';

const dataIn = (html) => JSON.parse(/<script id="report" type="application\/json">(.*)<\/script>/.exec(html)[1]);
const unpacked = (html) => html + gunzipSync(Buffer.from(dataIn(html).trace, 'base64'));
const figures = (results) =>
  results.map(({ policy, misses, missedBytes, cost }) => [policy, misses, missedBytes, cost]);

async function figuresIn(html, more = {}) {
  const { trace, choices } = dataIn(html);
  const engine = createEngine();
  const reading = await restoreTrace(Buffer.from(trace, 'base64'));
  const analysis = analysisOf(engine.open(reading.trace, { choices: { ...choices, ...more } }));
  return figures(await engine.carryOut(analysis.compare({})));
}

const figuresOfRun = (...args) => figures(JSON.parse(cli(['run', ...args, '--json']).stdout).results);
const REQUESTS = 'zebraA zebraB zebraC zebraA zebraD zebraB zebraA zebraC zebraD zebraB';

describe('paging-lab report', () => {
  const rows = REQUESTS.split(' ').map((key, index) => `${key},${key.charCodeAt(5)},${index}`);
  for (const [kind, text, ...flags] of [
    ['an initial cache', `# zebra\n@k 3\n@initial zebraD zebraZ zebraB\n${REQUESTS}`, '-p', 'all'],
    ['an initial cache in a flag', REQUESTS, '-k', '2', '--initial', 'zebraC,zebraZ'],
    ['sizes and costs', `@capacity 5\n@size zebraB=3 zebraZ=9 *=1\n@cost zebraC=7\n${REQUESTS}`, '-p', 'all'],
    ['a table', `zebraKey,bytes,time\n${rows.join('\n')}`, '--fields', 'key=zebraKey,size=bytes', '--capacity', '140'],
    ['hexadecimal pages', '@k 2\n@initial 17 0x10\n0x10 0x11 0x12 0x10 0x11'],
  ])
    it(`keeps the figures of ${kind}, and with --hide-keys no key`, async () => {
      const file = scratchFile('zebra.trace', text);
      const [plain, hidden] = [[], ['--hide-keys']].map(
        (hide) => cli(['report', file, ...flags, ...hide, '-o', '-']).stdout,
      );
      const expected = figuresOfRun(file, ...flags);
      assert.deepEqual(await figuresIn(plain), expected);
      assert.deepEqual(await figuresIn(hidden), expected);
      assert.match(unpacked(plain), /zebra/);
      assert.doesNotMatch(unpacked(hidden), /zebra/);
    });

  it('holds the sizes that its reader may ask for', async () => {
    const log = join(root, 'examples/sizes/access.log');
    const { stdout } = cli(['report', log, '-k', '5', '-p', 'lru', '-o', '-']);
    assert.deepEqual(
      await figuresIn(stdout, { k: undefined, capacity: '10%' }),
      figuresOfRun(log, '--capacity', '10%', '-p', 'lru'),
    );
  });

  it('leaves out a policy file, and says so', () => {
    const file = scratchFile('own.trace', '@policies lru ./zebra.policy.ts\n1 2 3');
    const { stdout, stderr } = cli(['report', file, '-o', '-']);
    assert.match(stderr, /zebra.policy.ts is left out/);
    assert.equal(dataIn(stdout).leftOut, 1);
    assert.doesNotMatch(unpacked(stdout), /zebra/);
  });

  it('refuses what it cannot do, and writes nothing', () => {
    const refusal = (text, ...flags) => {
      const { status, stderr } = cli(['report', '-', '-o', 'refused.html', ...flags], text);
      assert.equal(status, 2);
      return stderr;
    };
    assert.match(refusal('@k 1\n(a b)*2500001'), /at most 5,000,000 requests.*--plot/);
    assert.match(refusal('@metric line\n@servers 0 1\n2 3', '--hide-keys'), /keys cannot be replaced/);
    assert.equal(existsSync(join(scratchFolder(), 'refused.html')), false);
    const path = scratchFile('refused.html', 'mine');
    assert.match(refusal('1 2 3'), /--force/);
    assert.equal(readFileSync(path, 'utf8'), 'mine');
  });

  it('is in the library, where a name stays text', async () => {
    const { report, parseTrace } = createRequire(__filename)(builtFile('index.js'));
    const name = '</script><b>$&';
    const html = await report(parseTrace('1 2 3 4 1 2 5 1 2 3 4 5'), { k: 4, policies: ['fifo'], name });
    assert.equal(dataIn(html).name, name);
    assert.equal(html.includes(name), false);
    assert.deepEqual((await figuresIn(html))[0].slice(0, 2), ['fifo', 10]);
  });
});
