import assert from 'node:assert/strict';
import { parseTrace, steps } from '../../../src/index';
import { cli, scratchFile } from '../../support/cli';

const TEXTBOOK = '@k 3\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const run = (flags, input = TEXTBOOK) => cli(['steps', '-', ...flags.split(' ')], input);

describe('paging-lab steps', () => {
  it('prints a range of the table, with its reasons', () => {
    assert.deepEqual(run('-p lru --from 4 --to 5 --reasons').stdout.split('\n'), [
      'lru with k = 3: 1 of these 2 requests miss. A page is in brackets where it is loaded.',
      '',
      'Request  4     5',
      'Page     2     0',
      'Frame 1  [2]   2',
      'Frame 2  0     0',
      'Frame 3  1     1',
      'Result   miss  hit',
      'Evicted  7',
      '',
      'Request 4: page 2 misses, and page 7 is evicted because it was the least recently requested page.',
      '',
    ]);
  });

  it('has the textbook’s misses, also for a user’s policy, beside one that cannot run', () => {
    scratchFile('oldest.policy.js', 'export default class { evict({ cache }) { return [...cache][0]; } }');
    const { results, warnings } = JSON.parse(run('-p opt,lru,fifo,./oldest.policy.js --json').stdout);
    const misses = results.map(({ columns }) => columns.filter(({ hit }) => !hit).length);
    assert.deepEqual([misses, warnings], [[9, 12, 15, 12], []]);
    const { status, stdout, stderr } = run('-p knowledge,lru -k 5');
    assert.equal(status, 0);
    assert.match(stderr, /warning: knowledge at k = 5/);
    assert.match(stdout, /^lru with k = 5/);
  });

  for (const as of ['markdown', 'latex'] as const)
    it(`prints the library’s ${as}, and says that a run is seeded`, () => {
      const { stdout } = run(`-p lru,mark --seed 7 --reasons --${as}`);
      assert.equal(stdout, steps(parseTrace(TEXTBOOK), { policies: ['lru', 'mark'], seed: '7', reasons: true, as }));
      assert.match(stdout, /mark with k = 3, one run from seed 7/);
    });

  it('shows sizes', () => {
    const { stdout } = run('-p lru --capacity 3 --reasons', '@size c=3 *=1\na b c');
    assert.match(stdout, /^Bytes +1 +1 +3$/m);
    assert.match(stdout, /2 objects are evicted to make room: a, b\./);
  });

  it('cuts a table by its lists of victims too, so that it fits a page', () => {
    const { stdout } = run(
      '-p lru --capacity 4 --markdown',
      '@size whole=4 *=1\nfirst second third fourth whole first second third fourth whole',
    );
    const widths = stdout.match(/^\| Request.*/gm).map((head) => head.split('|').length - 3);
    assert.deepEqual(widths, [2, 2, 2, 2, 2]);
  });

  it('says where it stops by itself, and refuses what has no table', () => {
    assert.match(run('-p lru', '1..300').stderr, /stops at request 200 of 300/);
    assert.match(run('--from 21').stderr, /they run from 1 to 20/);
    assert.match(run('--to 1', '@metric line\n@servers 0 10\n4 6').stderr, /server trace/);
  });
});
