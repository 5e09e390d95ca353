import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/lib/run.mjs';
import { parseTrace, plot } from '../../../src/index';
import { paperColor } from '../../../src/plots/svg/svg-markup';
import { cli, scratchFile, scratchFolder } from '../../support/cli';

const example = (name) => readFileSync(join(root, 'examples', name), 'utf8');
const TEXTBOOK = example('textbook.trace');
const textsOf = (svg) =>
  Array.from(svg.matchAll(/<text[^>]*>([^<]*)/g), ([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );

function assertWellFormed(svg) {
  const open = [];
  const rest = svg.replace(/<(\/?)(\w+)(?: [\w-]+="[^"<]*")*(\/?)>/g, (_, closes, name, isEmpty) => {
    if (closes) assert.equal(open.pop(), name);
    else if (!isEmpty) open.push(name);
    return '';
  });
  assert.deepEqual(open, []);
  assert.doesNotMatch(rest, /[<>]|&(?!#\d+;)|(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/u);
  assert.doesNotMatch(svg, /NaN|Infinity|undefined/);
}

describe('--plot', () => {
  const [trace, line] = [parseTrace(TEXTBOOK), example('servers/line.trace')];
  const CASES = [
    [
      'run - --json -p lru,redis-lru',
      TEXTBOOK,
      () => plot.run(trace, { policies: ['lru', 'redis-lru'] }),
      'redis-lru (sampled)',
    ],
    [
      'run - --capacity 5',
      '@size a=2 *=1\na b c d e a b',
      () => plot.run(parseTrace('@size a=2 *=1\na b c d e a b'), { capacity: 5 }),
      'misses so far',
    ],
    ['run -', line, () => plot.run(parseTrace(line)), 'cost so far'],
    ['curve - -k 3 --csv', TEXTBOOK, () => plot.curve(trace, { sizes: [3] }), 'miss ratio'],
    ['noise -', TEXTBOOK, () => plot.noise(trace), 'ratio to OPT'],
    ['lookahead -', TEXTBOOK, () => plot.lookahead(trace), 'follow:ℓ'],
    ['audit -', TEXTBOOK, () => plot.audit(trace), 'slack'],
    ['inspect -', TEXTBOOK, () => plot.inspect(trace), 'Reuse distance'],
    ['ratio mark -k 2', '', () => plot.ratio('mark', { k: 2 }), 'page requested'],
    ['diffuse -k 2 --epsilon 1/4', '', () => plot.diffuse({ k: 2, epsilon: '1/4' }), 'ε = 1/4'],
  ] as const;

  for (const [command, input, inLibrary, label] of CASES)
    it(`${command} writes what the library gives`, () => {
      const { status, stderr } = cli([...command.split(' '), '--plot', 'plot.svg'], input);
      assert.equal(status, 0, stderr);
      const svg = readFileSync(join(scratchFolder(), 'plot.svg'), 'utf8');
      assert.equal(svg, inLibrary());
      assertWellFormed(svg);
      assert.ok(textsOf(svg).includes(label));
    });

  it('leaves what is printed as it is', () => {
    const args = ['run', '-', '--json', '-p', 'redis-lru,lru'];
    assert.equal(cli([...args, '--plot', 'plot.svg'], TEXTBOOK).stdout, cli(args, TEXTBOOK).stdout);
  });

  it('ends the lines at the textbook’s 9, 12 and 15, read off against the grid', () => {
    const svg = plot.run(trace, { policies: ['lru', 'fifo'] }).split('>Cumulative misses')[1];
    const endsOf = (kind) => Array.from(svg.matchAll(kind), ([, height]) => Number(height));
    const [zero, five] = endsOf(/,([\d.]+)" fill="none" stroke="#e6e6e6"/g);
    const ends = endsOf(/points="(?:[\d.,]+ ){20}[\d.]+,([\d.]+)"/g).slice(0, 3);
    assert.deepEqual(
      ends.map((height) => ((5 * (zero - height)) / (zero - five)).toFixed(1)),
      ['9.0', '12.0', '15.0'],
    );
  });

  it('gives lines of one dash different markers, for a print in grey', () => {
    const svg = plot.curve(trace, { policies: ['lru', 'sieve', 'arc', 's3fifo'] });
    const markers = Array.from(svg.matchAll(/<polygon points="([^"]*)"[^>]*>\n<text/g), ([, points]) => {
      const corners = points.split(' ').map((point) => point.split(',').map(Number));
      return corners.map(([x, y]) => [x - corners[0][0], y - corners[0][1]].map(Math.round)).join();
    });
    assert.equal(new Set(markers).size, 5);
  });

  it('has a colour on paper for each one that a plot uses', () => {
    const sources = ['src/plots', 'webview/views'].flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.ts'))
        .map((name) => readFileSync(join(root, folder, name), 'utf8')),
    );
    const used = new Set(sources.join().match(/(?<=color(?::| =) ')--[\w-]+/g));
    assert.deepEqual(
      [...used].filter((color) => paperColor(color) === paperColor('--unknown')),
      ['--ink'],
    );
  });

  it('keeps names as text', () => {
    class Odd {
      evict({ cache }) {
        return [...cache][0];
      }
    }
    Object.defineProperty(Odd, 'name', { value: '<b>&"\u0001\ud800\uffff' });
    const svg = plot.run(parseTrace('"</script>" "<b>&" a'), { k: 2, policies: [Odd] });
    assertWellFormed(svg);
    for (const name of ['</script>', '<b>&', String.raw`<b>&"\u0001\ud800\uffff`])
      assert.ok(textsOf(svg).includes(name), name);
  });

  it('refuses what it cannot draw or write, and leaves no file', () => {
    const file = scratchFile('kept.trace', TEXTBOOK);
    for (const [args, cause] of [
      [['--plot', file, file], /ends in \.svg/],
      [[file, '-k', '2,3', '--plot', 'refused.svg'], /curve --plot/],
      [[file, file, '--plot', 'refused.svg'], /one trace/],
      [[file, '--plot', 'absent/refused.svg'], /Cannot write absent/],
    ] as const) {
      const { status, stderr } = cli(['run', ...args]);
      assert.equal(status, 2);
      assert.match(stderr, cause);
    }
    assert.equal(readFileSync(file, 'utf8'), TEXTBOOK);
    assert.ok(!readdirSync(scratchFolder()).some((name) => name.startsWith('refused')));
  });
});
