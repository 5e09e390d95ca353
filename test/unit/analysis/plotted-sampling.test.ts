import assert from 'node:assert/strict';
import { comparison } from '../../../src/analysis/paging/compare';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { carryOut } from '../../../src/analysis/plans';
import { parseTrace } from '../../../src/trace/parse';

/** With so little effort, even a trial is over the budget, as it is for a curve of millions of requests. */
function sampled(text, choices, options = {}): any {
  const { setup } = resolveSetup(parseTrace(text).trace, { policies: ['random'], method: 'sample', ...choices });
  return carryOut(comparison(setup, { effort: 1e-6, isPlotted: true, ...options }))[0];
}

describe('sampling for a plot', () => {
  const [steady, noisy] = ['(1..5000)*4', '(1..6)*100'];

  it('stops after a trial that is too narrow to see, and claims no more than that', () => {
    const { method, runs, ci95, misses } = sampled(steady, { k: 2 });
    assert.deepEqual({ method, runs, ci95, misses }, { method: 'sampled', runs: 2, ci95: 20, misses: 20_000 });
  });

  it('goes on to the usual result where the trial is wide', () => {
    const result = sampled(noisy, { k: 4 });
    assert.equal(result.runs, 5);
    assert.deepEqual(result, sampled(noisy, { k: 4 }, { isPlotted: false }));
  });

  it('has no trial if the runs are given, the budget allows more, or nothing is plotted', () => {
    assert.equal(sampled(steady, { k: 2, runs: 4 }).runs, 4);
    assert.equal(sampled(steady, { k: 2 }, { effort: 0.007 }).runs, 7);
    assert.equal(sampled(steady, { k: 2 }, { isPlotted: false }).runs, 5);
  });
});
