import assert from 'node:assert/strict';
import { compared, engineWith, load, setupOf } from './own-helpers';

it("keeps asking a user's policy whose probabilities repeat before its state does", async () => {
  const mine = await load(
    'export default class { n = 0; evict({ cache, random }) { return random.choice([[...cache][+(++this.n > 20)]]); } }',
  );
  const text = [...engineWith(mine).generate({ kind: 'cruel', length: '50', options: { policy: mine.id } })].join('');
  assert.equal(compared(setupOf(text, mine), [mine.id])[0].misses, 50);
});
