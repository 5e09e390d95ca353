import assert from 'node:assert/strict';
import { analysisOf, createEngine } from '../../../src/analysis/engine';
import { sharedMemory } from '../../../src/base/memory';
import { Pace, timeLeft } from '../../../src/base/time-left';
import { findingsLines } from '../../../src/cli/findings-table';
import { WorkerThreads } from '../../../src/cli/threads';
import { skewedRequests } from '../paging/helpers';

describe('the first results of a sweep', () => {
  const text = skewedRequests(3000, 200).join(' ');
  async function sweep(choices, onFinding?) {
    const threads = Object.assign(new WorkerThreads(1), { onFinding });
    const engine = createEngine({ host: { memory: sharedMemory, threads } });
    return engine.carryOut(analysisOf(engine.open(engine.parse(text).trace, { choices })).compare({}));
  }

  it('come cheapest first, equal the final ones, and change nothing', async () => {
    const choices = { policies: ['random', 'mark', 'opt', 'fifo'], sizes: [20, 40], warmup: 100, runs: 3 };
    const findings = [];
    const outcomes = await sweep(choices, (finding) => findings.push(finding));
    assert.deepEqual(outcomes, await sweep(choices));
    assert.deepEqual(
      findings.slice(0, 4).map(({ policy }) => policy),
      ['opt', 'fifo', 'opt', 'fifo'],
    );
    assert.deepEqual(
      findings.map(({ policy, size, missRatio, isSampled }) => [policy, size, missRatio, isSampled].join()).sort(),
      outcomes.map(({ policy, k, missRatio, method }) => [policy, k, missRatio, method === 'sampled'].join()).sort(),
    );
  });

  it('are drawn with their gaps, in the room that there is', () => {
    const findings = [
      { policy: 'lru', size: 4, missRatio: 0.25, isSampled: false },
      { policy: 'lru', size: 2, missRatio: 0.5, isSampled: false },
      { policy: 'rdm', size: 2, missRatio: 0.75, isSampled: true },
      { policy: 'lru', size: 8, missRatio: 0.125, isSampled: false },
    ];
    assert.deepEqual(findingsLines(findings, { rows: 'policies', sizeText: String }, 9), [
      'Miss ratios so far (~ sampled)',
      'policy        2       4       8',
      'lru      0.5000  0.2500  0.1250',
      'rdm     ~0.7500       …       …',
    ]);
    assert.deepEqual(findingsLines(findings, { rows: 'sizes', sizeText: String }, 4).slice(2), [
      '   2  0.5000  ~0.7500',
      '… 2 more',
    ]);
  });

  it('say how long the rest will take, once that can be told', () => {
    assert.deepEqual(
      [timeLeft(0.5, 0.5), timeLeft(5, 0.001), timeLeft(5, 1), timeLeft(2, 0.4), timeLeft(11, 0.25), timeLeft(60, 0.1)],
      [undefined, undefined, undefined, 'about 3 s left', 'about 35 s left', 'about 9 min left'],
    );
  });

  it('count that time from the first report, and afresh for the next piece of work', () => {
    let seconds = 0;
    const pace = new Pace(() => 1000 * seconds);
    const reports = [
      [0, 0],
      [100, 0.25],
      [104, 0.625],
      [105, 0.125],
      [107, 0.5625],
    ];
    assert.deepEqual(
      reports.map(([time, done]) => ((seconds = time), pace.text(done))),
      ['', '25%', '62%, about 4 s left', '12%', '56%, about 2 s left'],
    );
  });
});
