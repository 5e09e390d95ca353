import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/lib/run.mjs';
import { cli, scratchFile } from '../../support/cli';

const LOG = join(root, 'examples/sizes/access.log');
const log = readFileSync(LOG, 'utf8');
const TYPED = '@size d=5 *=2\na b c a d a b c';
const json = (args, input = '') => JSON.parse(cli([...args, '--json'], input).stdout);

function csv(args, input = '') {
  const [names, ...rows] = cli([...args, '--csv'], input)
    .stdout.trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index]])));
}

/** LRU on the log, from the definition. */
function lruAt(capacity) {
  const cache = new Map();
  const totals = { misses: 0, missedBytes: 0 };
  for (const [, url, bytes] of log.matchAll(/"GET (\S+) \S+ 200 (\d+)/g)) {
    if (!cache.delete(url)) {
      totals.misses++;
      totals.missedBytes += +bytes;
    }
    if (+bytes <= capacity) cache.set(url, +bytes);
    while ([...cache.values()].reduce((sum, size) => sum + size, 0) > capacity) cache.delete([...cache.keys()][0]);
  }
  return totals;
}

describe('sizes on the command line', () => {
  it('counts bytes at each capacity, from a file or from standard input', () => {
    const flags = ['--capacity', '1 MiB,4096K', '-p', 'lru'];
    const { results } = json(['run', LOG, ...flags]);
    assert.deepEqual(
      results.map(({ capacity, k, misses, missedBytes }) => ({ capacity, k, misses, missedBytes })),
      [2 ** 20, 2 ** 22].map((capacity) => ({ capacity, k: undefined, ...lruAt(capacity) })),
    );
    assert.deepEqual(json(['run', '-', ...flags], log).results, results);
    assert.equal(json(['curve', LOG, ...flags]).results[1].misses, results[1].misses);
  });

  it('reads the times that expiry needs, from a file and from a pipe', () => {
    const rows = '0,a,1,9,1,set,5\n1,a,1,9,1,get,0\n9,a,1,0,1,get,0\n';
    for (const file of [scratchFile('expiry.csv', rows), '-']) {
      const { trace, results } = json(['run', file, '--format', 'twitter', '--capacity', '100', '-p', 'lru'], rows);
      assert.deepEqual([trace.expiries, results[0].misses], [1, 1], file);
    }
  });

  it('reads the times of the Redis policies, and says when a pipe cannot give them', () => {
    assert.equal(json(['run', '-', '-k', '9', '-p', 'redis-lru', '--runs', '2'], log).results[0].method, 'sampled');
    const text = '@format csv\n@fields key=1,time=2\n@policies redis-lru\na,1\nb,2\na,3\n';
    assert.equal(json(['run', scratchFile('timed.trace', text), '-k', '2']).results[0].misses, 2);
    assert.match(cli(['run', '-', '-k', '2'], text).stderr, /a pipe cannot be read again/);
  });

  it('follows --size-change', () => {
    const flags = ['run', '-', '--capacity', '99', '-p', 'lru'];
    const rows = 'key,size\na,1\na,2\na,2\n';
    assert.equal(json(flags, rows).results[0].misses, 2);
    assert.equal(json([...flags, '--size-change', 'first'], rows).results[0].misses, 1);
  });

  it('ranks, and gives hit ratios, in JSON and CSV too', () => {
    const flags = ['run', LOG, '--capacity', '1M', '-p', 'fifo,lru,opt,gdsf', '--rank', '--hit-ratio'];
    const { results } = json(flags);
    const [opt, , lru] = results;
    assert.deepEqual(
      results.map(({ policy, rank }) => `${policy} ${rank}`),
      ['opt undefined', 'gdsf 1', 'lru 2', 'fifo 3'],
    );
    assert.equal(lru.hitRatio, 1 - lruAt(2 ** 20).misses / 1200);
    assert.deepEqual(opt.hitRatioBounds, [1 - opt.missesBounds[1] / 1200, 1 - opt.missesBounds[0] / 1200]);
    const { rank, hitRatio, gapToOptUpper } = csv(flags)[2];
    assert.deepEqual([+rank, +hitRatio, +gapToOptUpper], [2, lru.hitRatio, lru.misses / opt.missesBounds[0] - 1]);
    assert.deepEqual(
      json(['run', '-', '-p', 'lru,fifo', '--rank'], 'a b').results.map(({ rank }) => rank),
      [1, 1],
    );
  });

  it('finds the cache for a target, in pages and in bytes', () => {
    const [inPages] = json(['curve', '-', '--target', '50%', '-p', 'lru'], '(a b c)*4').policies;
    assert.deepEqual([inPages.size, inPages.reached], [3, 0.25]);
    const [{ size, fallsShortAt }] = csv(['curve', LOG, '--bytes', '--target', '20%', '-p', 'lru']);
    assert.ok(lruAt(+size).misses <= 240 && lruAt(+fallsShortAt).misses > 240);
    const [byBytes] = json(['curve', LOG, '--byte-target', '0.4', '-p', 'lru']).policies;
    assert.equal(byBytes.reached, lruAt(byBytes.size).missedBytes / lruAt(0).missedBytes);
  });

  it('spreads a curve from the smallest object to all of them', () => {
    const { results } = json(['curve', '-', '--bytes', '-p', 'lru'], TYPED);
    assert.deepEqual(
      results.map(({ capacity }) => capacity),
      [2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
    );
  });

  it('names capacities and bounds in states and steps', () => {
    assert.deepEqual(json(['at', '-', '5', '--capacity', '6', '-p', 'lru'], TYPED).policies[0].cached, { d: 1 });
    assert.equal(csv(['run', '-', '--capacity', '6', '-p', 'lru', '--steps'], TYPED)[0].capacity, '6');
    const { stdout } = cli(['run', LOG, '--capacity', '1M,2M', '-p', 'lru', '--steps']);
    assert.match(stdout, /opt 1 MiB \(upper bound\) +lru 1 MiB +opt 2 MiB/);
  });

  it('refuses what cannot be meant', () => {
    for (const [args, message, input = TYPED] of [
      ['run - -k 2 --capacity 6', /not both/],
      ['run - --capacity lots', /The capacity must be/],
      ['run - --capacity 6 --size-change last', /miss or first/],
      ['run - --capacity 6', /needs sizes/, 'a b'],
      ['at - 1 --capacity 6,7', /one cache size/],
      ['curve - --target 5', /such as 5%/],
      ['curve - --target 95% --hit-ratio', /cannot be used with/],
      ['run - --hit-ratio', /server trace/, '@metric line\n@servers 0\n1'],
    ] as const) {
      const { status, stdout, stderr } = cli(args.split(' '), input);
      assert.deepEqual([status, stdout], [2, ''], args);
      assert.match(stderr, message);
    }
  });

  it('prints what the manual shows for the example', () => {
    const manual = readFileSync(join(root, 'docs/sizes.md'), 'utf8');
    const shown = [...manual.matchAll(/^\$ paging-lab (.*)\n([^]*?)^(?:…\n)?```/gm)];
    assert.equal(shown.length, 2);
    for (const [, command, output] of shown) {
      const { stdout } = cli(
        command.split(' ').map((word) => (word === 'access.log' ? scratchFile(word, log) && word : word)),
      );
      assert.equal(stdout.slice(0, output.length), output);
    }
  });
});
