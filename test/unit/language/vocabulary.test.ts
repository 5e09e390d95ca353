import assert from 'node:assert/strict';
import { createEngine } from '../../../src/analysis/engine';
import { modelWordsFor } from '../../../src/language/directive-help';
import { DIRECTIVES } from '../../../src/language/vocabulary.data';

describe('the vocabulary that the build computes', () => {
  it('offers the engine’s policies under any two directives', () => {
    const engine = createEngine();
    for (const first of DIRECTIVES)
      for (const second of DIRECTIVES) {
        const names = new Set([first.word, second.word]);
        assert.deepEqual(modelWordsFor(names).policies, engine.listPolicies(names), [...names].join());
      }
  });
});
