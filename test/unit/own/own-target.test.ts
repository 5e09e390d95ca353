import assert from 'node:assert/strict';
import { analysisOf } from '../../../src/analysis/engine';
import { carryOut } from '../../../src/analysis/plans';
import { targetsOf } from '../../../src/analysis/targets';
import { engineWith, load } from './own-helpers';

it('a search for a cache size reports a mistake that a policy makes at a smaller size', async () => {
  const engine = engineWith(await load('export default class { evict(step) { return step.page; } }', true));
  const policies = ['./mine.policy.ts', 'leader:lru+./mine.policy.ts'];
  const analysis = analysisOf(engine.open(engine.parse('a b c a b c a b c').trace));
  for (const target of carryOut(targetsOf(analysis, { ratio: '40%', policies })).policies)
    assert.match(target.error, /evict returned a page that is not cached/);
});
