import assert from 'node:assert/strict';
import { helpAt } from '../../../src/language/directive-help';
import { policyAsWritten, policyPaths } from '../../../src/language/named-policies';
import { parseSizeChoice, sizeQuestion } from '../../../src/language/size-choice';
import { parseTrace } from '../../../src/trace/parse';

describe('a typed cache size', () => {
  const pages = { k: 3, distinct: 50, hasSizes: true };
  const bytes = (capacity) => ({ ...pages, k: capacity, capacity });

  it('is bytes with a unit, pages without, and a share of whichever the cache holds', () => {
    assert.deepEqual(parseSizeChoice('64 MiB', pages), { capacity: '64MiB' });
    assert.deepEqual(parseSizeChoice('1,500B', pages), { capacity: '1500B' });
    assert.deepEqual(parseSizeChoice('1,500', bytes(9)), { k: 1500 });
    assert.deepEqual(parseSizeChoice('10 %', pages), { k: '10%' });
    assert.deepEqual(parseSizeChoice('10%', bytes(9)), { capacity: '10%' });
    assert.throws(() => parseSizeChoice('0 MiB', pages), /capacity must be/);
    assert.throws(() => parseSizeChoice('1 MiB', { ...pages, hasSizes: false }), /no sizes/);
  });

  it('starts from the capacity in force, never rounded', () => {
    assert.deepEqual(
      [2 ** 21, 2 ** 21 + 1].map((capacity) => sizeQuestion(bytes(capacity)).value),
      ['2 MiB', '2097153 B'],
    );
  });
});

describe('policies in a directive', () => {
  it('are read back as they were written', () => {
    const paths = ['./a.policy.ts', '../my work/b,#1.policy.js', 'c:/é (2)/c.policy.ts'];
    const { trace } = parseTrace(`@policies lru ${paths.map(policyAsWritten).join(' ')}\na`);
    assert.deepEqual(policyPaths(trace, { policies: ['lru', 'd.policy.ts'] }), [...paths, 'd.policy.ts']);
  });

  it('have help, also for sets, files and predictors', () => {
    assert.match(helpAt('@predictor noisy:3', 12, new Set()).description, /nois|σ/i);
    assert.match(helpAt('@policies production', 12, new Set(['capacity'])).description, /real caches/);
    assert.match(helpAt('@policies ./a.policy.ts', 12, new Set()).description, /own policy/);
  });
});
