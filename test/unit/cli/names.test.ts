import assert from 'node:assert/strict';
import { parseCacheSizes } from '../../../src/analysis/cache-sizes';
import { evictedText } from '../../../src/analysis/paging/views/frame-text';
import { frames } from '../../../src/analysis/paging/views/frames';
import { compare, listPolicies, parseTrace } from '../../../src/index';
import { cli } from '../../support/cli';
import { contextOf } from '../views/helpers';

const results = (args, input) => JSON.parse(cli([...args, '--json'], input).stdout).results;

describe('cache sizes as people type them', () => {
  it('may be a share, a power of ten or a range', () => {
    assert.deepEqual(
      parseCacheSizes(['10%', '1e6', '1.5E3', '1..3', '0.01%', '12..9'], 100),
      [10, 1e6, 1500, 1, 2, 3, 12, 11, 9],
    );
    for (let share = 1; share <= 100; share++) assert.deepEqual(parseCacheSizes([`${share}%`], 100), [share]);
    assert.deepEqual(parseCacheSizes(['10%'], 59), [5]);
  });

  it('are refused with the cause', () => {
    const refusals = {
      '0%': /from 1/,
      '1e10': /from 1/,
      '64MB': /in bytes/,
      '1..1e6': /limit/,
      '1..': /range/,
      x: /"x"/,
    };
    for (const [text, message] of Object.entries(refusals)) assert.throws(() => parseCacheSizes([text], 100), message);
  });

  it('mean the same in a flag, a directive and the library', () => {
    assert.deepEqual(
      results(['run', '-', '-p', 'lru', '-k', '10%,2..4,1e1'], '1..50').map(({ k }) => k),
      [5, 2, 3, 4, 10],
    );
    assert.equal(results(['run', '-'], '@k 10%\n1..50')[0].k, 5);
    assert.equal(compare(parseTrace('1..50'), { k: '10%' })[0].k, 5);
    assert.match(cli(['run', '-'], '@k 1..8\na').stderr, /^-:1:4: .*one size/);
  });
});

describe('all policies', () => {
  it('are those that apply', () => {
    const ids = listPolicies().map(({ id }) => id);
    const run = (k) => cli(['run', '-', '-p', 'all', '-k', k, '--json'], '1..7 1 2 3');
    const ran = (k) => [...new Set(JSON.parse(run(k).stdout).results.map(({ policy }) => policy))];
    assert.deepEqual(ran('3'), ids);
    assert.deepEqual(ran('5,3'), ids);
    assert.deepEqual([ran('5'), run('5').stderr], [ids.filter((id) => id !== 'knowledge'), '']);
  });

  it('are those of the metric in a server trace', () => {
    const ran = results(['run', '-'], '@metric uniform\n@servers a b\n@policies ALL\nc').map(({ policy }) => policy);
    assert.deepEqual(ran, ['opt', 'greedy', 'work-function', 'random-slack', 'knowledge', 'cross-polytope-order2']);
  });
});

describe('the state in a terminal', () => {
  it('cannot be read as a mixed number, or as other pages', () => {
    const { stdout } = cli(['at', '-', '4', '-k', '3', '-p', 'mark'], '1 2 "3, 5" 4');
    assert.match(stdout, /4, 1 \(2\/3\), 2 \(2\/3\), "3, 5" \(2\/3\)/);
  });

  it('shows the layers that equitable2 goes by once it has forgiven', () => {
    const args = ['at', '-', '7', '-k', '2', '-p', 'equitable2,lru'];
    const { stdout } = cli(args, '1..7');
    assert.match(stdout, /^Layers: \(7 \| 6,5,4,3,2,1\)\nequitable2's own layers: \(7 \| 6\)\n/m);
    const { policies } = JSON.parse(cli([...args, '--json', '--method', 'sample'], '1..7').stdout);
    assert.deepEqual([policies[0].layers, policies[1].layers], [[['7'], ['6']], undefined]);
  });
});

describe('a result', () => {
  it('tells an unbounded ratio from an unknown one', () => {
    const args = ['run', '-', '-k', '3', '-p', 'lru,mru,lirs'];
    assert.deepEqual(
      results(args, '1..5').map(({ boundKind }) => boundKind),
      ['proven', 'unbounded', 'unknown'],
    );
    assert.match(cli(args, '1..5').stdout, /mru .* unbounded .*\n.*lirs .* unknown /);
  });

  it('counts every page of a flush as an eviction, after the warm-up', () => {
    const evictions = (warmup) => compare(parseTrace('1..8'), { k: 3, policies: ['fwf'], warmup })[0].evictions;
    assert.deepEqual([evictions(0), evictions(4), evictions(7)], [6, 3, 0]);
  });
});

describe('the frame table of a flush', () => {
  it('empties every frame', () => {
    const { columns } = frames(contextOf('@k 3\na b c d e a', ['fwf']), { policy: 'fwf', from: 3, to: 6 });
    assert.deepEqual(
      columns.map((column) => `${column.cells.map((cell) => cell?.page ?? '-').join('')} ${evictedText(column)}`),
      ['abc ', 'd-- all', 'de- ', 'dea '],
    );
  });
});
