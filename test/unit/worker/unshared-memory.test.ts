import assert from 'node:assert/strict';
import { compare, parseTrace } from '../../../src/index';
import { LiveAnalysis } from '../../../src/worker/live-analysis';
import { nodeThreads } from '../../../src/worker/node-threads';
import { builtFile } from '../../support/cli';
import { eventually } from '../../support/eventually';

const TEXTBOOK = '@k 3\n@policies fifo lru\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
/** Minutes of work. */
const ENDLESS = '@k 200\n@policies equitable2\n(1..900 3..400)*300';

describe('a live analysis whose threads share no memory', () => {
  let analysis, text, overrides, threads;
  const misses = () => Object.fromEntries(analysis.snapshot.outcomes.map(({ policy, misses }) => [policy, misses]));
  const done = () => eventually(() => assert.equal(analysis.snapshot.phase, 'done'));

  beforeEach(() => {
    [text, overrides, threads] = [TEXTBOOK, {}, []];
    const node = nodeThreads(builtFile('worker.js'));
    const start = (listener, priority) => {
      const thread = node.start(listener, priority);
      const seen = { sent: [], hasEnded: false };
      threads.push(seen);
      return {
        post: (message) => (seen.sent.push(message), thread.post(message)),
        end: () => ((seen.hasEnded = true), thread.end()),
      };
    };
    const feed = {
      source: async () => ({ text: [new TextEncoder().encode(text)] }),
      overrides: () => overrides,
      defaults: () => ({}),
      policyFiles: async () => [],
    };
    analysis = new LiveAnalysis({ start, comparing: 1, sharesMemory: false }, feed, () => {});
  });

  afterEach(() => analysis.sleep());

  it('sends each thread the trace and each result once, and answers for the latest choices', async () => {
    analysis.showResults(true);
    for (const k of [3, 4, 2]) {
      overrides = { k };
      analysis.reconsider(['k']);
      await done();
      const expected = compare(parseTrace(TEXTBOOK), { k });
      for (const { policy, misses: count } of expected) assert.equal(misses()[policy], count);
      const span = { from: 1, to: 20 };
      const question = { ...span, part: span, format: 'csv', policies: ['lru'] };
      const first = await analysis.query('seriesText', question);
      assert.equal(await analysis.query('seriesText', question), first);
    }
    for (const { sent } of threads) {
      assert.equal(sent.filter(({ job }) => job.material?.trace).length, 1);
      const outcomes = sent.flatMap(({ job }) => job.outcomes ?? []);
      assert.equal(new Set(outcomes).size, outcomes.length);
      assert.ok(sent.every(({ shared }) => !shared));
    }
  });

  it('replaces a thread whose job is stale, and sends the new one all that it needs', async () => {
    [text, overrides] = [ENDLESS, { method: 'exact' }];
    analysis.showResults(true);
    const isOnIt = ({ sent }) => sent.at(-1).job.params?.policy === 'equitable2';
    const busy = await eventually(() => threads.find(isOnIt) ?? assert.fail());
    text = TEXTBOOK;
    analysis.refresh('source');
    await done();
    assert.deepEqual(misses(), { opt: 9, fifo: 15, lru: 12 });
    assert.ok(busy.hasEnded);
  });
});
