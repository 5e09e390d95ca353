import assert from 'node:assert/strict';
import { textPlot } from '../../../src/cli/text-plot';
import { noise, parseTrace } from '../../../src/index';
import { cli, scratchFile } from '../../support/cli';

const TEXTBOOK = '@k 3\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const json = (args, input = TEXTBOOK) => JSON.parse(cli([...args, '--json'], input).stdout);

describe('predictions on the command line', () => {
  it('turn blind-oracle into OPT or into LRU', () => {
    const misses = (predictor) => json(['run', '-', '-p', 'blind-oracle', '--predictor', predictor]).results[0].misses;
    assert.deepEqual(['perfect', 'lru'].map(misses), [9, 12]);
    assert.equal(cli(['run', '-', '--predictor', 'tea-leaves'], TEXTBOOK).status, 2);
  });

  it('come from a column, for an own policy in a combiner too', () => {
    scratchFile(
      'far.policy.js',
      'export default class { evict(s) { return [...s.cache].sort((a, b) => s.predicted(b) - s.predicted(a))[0]; } }',
    );
    const rows = 'key,next\na,4\nb,9\nc,9\na,9\n';
    for (const policy of ['blind-oracle', 'far.policy.js', 'leader:far.policy.js+far.policy.js']) {
      const [{ predictor, misses }] = json(
        ['run', '-', '-k', '2', '--fields', 'key=key,prediction=next', '-p', policy],
        rows,
      ).results;
      assert.deepEqual([predictor, misses], ['column', 3], policy);
    }
  });

  it('get worse along the plot of noise, which the library gives too', () => {
    const { trace, warnings, ...curve } = json(['noise', '-', '--noise', '2']);
    assert.deepEqual([trace.requests, warnings], [20, []]);
    assert.deepEqual(JSON.parse(JSON.stringify(noise(parseTrace(TEXTBOOK), { noise: [2] }))), curve);
    const flags = ['noise', '-', '--noise', '2', '-p', 'blind-oracle'];
    const lines = cli([...flags, '--csv'], TEXTBOOK)
      .stdout.trim()
      .split('\n');
    assert.deepEqual([lines.length, lines[1]], [4, "'-,1,perfect,,0,0,blind-oracle,3,exact,9,1,,,"]);
    assert.match(cli(flags, TEXTBOOK).stdout, /^ +1\.000 \| a.*\n +perfect .*\n +a blind-oracle\n$/m);
  });

  it('are plotted with no letter hiding another', () => {
    const series = [
      { name: 'rising', values: [1, 2] },
      { name: 'cut', values: [1, undefined] },
    ];
    const lines = textPlot(['x', 'y'], series).split('\n');
    assert.deepEqual([lines[0], lines[10], lines[11]], ['  2.000 |     a', '  1.000 | ab', '          x   y']);
  });
});
