import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../../src/base/seeded-random';
import { compare, parseTrace } from '../../../src/index';
import { LiveAnalysis } from '../../../src/worker/live-analysis';
import { nodeThreads } from '../../../src/worker/node-threads';
import { Cancelled, MistakeInPolicy } from '../../../src/worker/protocol';
import { withChanges } from '../../../src/worker/snapshot';
import { builtFile } from '../../support/cli';
import { eventually } from '../../support/eventually';

const TEXTBOOK = '@k 3\n@policies mark lru\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
/** Minutes of work. */
const ENDLESS = { text: '@k 200\n@policies lru equitable2\n(1..900 3..400)*1500', overrides: { method: 'exact' } };

describe('a live analysis', () => {
  let analysis, input, policies, seen, threads;
  const noteThread = (thread) => threads.push(thread);
  const alive = () => threads.filter(({ threadId }) => threadId !== -1);
  const reaches = (phase) => eventually(() => assert.equal(analysis.snapshot.phase, phase));
  const misses = () => Object.fromEntries(analysis.snapshot.outcomes.map(({ policy, misses }) => [policy, misses]));

  function edit(text, overrides = {}) {
    input = { text, overrides };
    analysis.refresh('source');
  }

  beforeEach(() => {
    [seen, threads] = [[], []];
    process.on('worker', noteThread);
    const feed = {
      source: async () => ({ text: [new TextEncoder().encode(input.text)] }),
      overrides: () => input.overrides,
      defaults: () => ({}),
      policyFiles: async (paths) => paths.map((id) => ({ id, ...policies[id] })),
    };
    analysis = new LiveAnalysis(nodeThreads(builtFile('worker.js')), feed, () => seen.push(analysis.snapshot));
    edit(TEXTBOOK);
    analysis.showResults(true);
  });

  afterEach(() => {
    analysis.sleep();
    process.off('worker', noteThread);
  });

  it('runs every policy beside OPT, and keeps the steps out of its snapshots', async () => {
    await reaches('done');
    assert.deepEqual(misses(), { opt: 9, lru: 12, mark: 38 / 3 });
    assert.ok(analysis.snapshot.outcomes.every(({ steps }) => steps === undefined));
  });

  it('reads the sizes of a table once a capacity is chosen, and its times for a policy that needs them', async () => {
    edit('time,key,size\n1,a,60\n2,b,60\n3,a,60\n', { policies: ['lru'], k: 2 });
    await reaches('done');
    assert.deepEqual([misses().lru, analysis.snapshot.summary.hasSizes], [2, true]);
    input.overrides = withChanges(input.overrides, { capacity: '100', policies: ['lru', 'redis-lru'] });
    analysis.refresh('choices');
    await reaches('done');
    assert.deepEqual(misses(), { opt: 3, lru: 3, 'redis-lru': 3 });
    assert.equal(analysis.snapshot.summary.capacity, 100);
    assert.equal(withChanges(input.overrides, { k: 3 }).capacity, undefined);
  });

  it('reshapes its table without running the policies again', async () => {
    await reaches('done');
    const { revision, outcomes } = analysis.snapshot;
    const order = () => JSON.stringify(analysis.snapshot.table.rows).match(/"(lru|mark)"/)[1];
    assert.deepEqual([order(), analysis.snapshot.summary.hasSizes], ['mark', false]);
    input.overrides = { table: { ranked: true } };
    await analysis.reshapeTable();
    assert.equal(order(), 'lru');
    assert.ok(analysis.snapshot.revision === revision && analysis.snapshot.outcomes === outcomes);
  });

  it('gives own policies to every lane, and loses no other result to a loop, a leak or a refusal', async () => {
    const evicting = (body) => ({ source: `export default class {\n  evict(step) {\n    ${body}\n  }\n}` });
    policies = {
      './mark.policy.ts': { source: readFileSync('media/policies/mark.policy.ts', 'utf8') },
      './loop.policy.js': evicting('for (;;);'),
      './leak.policy.js': evicting('for (this.all = []; ; ) this.all.push(new ArrayBuffer(2 ** 26));'),
      './far.policy.js': { refusal: 'it is far away' },
    };
    edit(TEXTBOOK.replace('mark', Object.keys(policies).join(' ')));
    await reaches('done');
    const { outcomes, diagnostics } = analysis.snapshot;
    const outcome = (name) => outcomes.find(({ policy }) => policy.includes(name));
    assert.deepEqual([outcome('lru').misses, outcome('mark').fraction], [12, '38/3']);
    for (const [name, kind] of Object.entries({ loop: 'endless-loop', leak: 'out-of-memory' })) {
      const { mistake } = outcome(name);
      assert.deepEqual([mistake.kind, mistake.request], [kind, 4]);
    }
    assert.deepEqual(
      diagnostics.map(({ message, range }) => [message, range.start.line]),
      [['./far.policy.js does not run: it is far away', 1]],
    );
    assert.match(
      await analysis.query('hover', await analysis.query('tokenAt', { line: 2, column: 8 })),
      /mark.*1\\\/3/,
    );
    await assert.rejects(analysis.query('ratio', { policy: './loop.policy.js', k: 2 }), MistakeInPolicy);
  });

  it('loads the solver in its threads for optimal-online', async () => {
    edit('@metric uniform\n@servers a b\n@policies optimal-online\nc a');
    await reaches('done');
    assert.equal(analysis.snapshot.outcomes.find(({ policy }) => policy === 'optimal-online').fraction, '3/2');
  });

  it('shows cheap results first, and drops stale work at an edit', async () => {
    edit(ENDLESS.text, ENDLESS.overrides);
    await eventually(() => assert.deepEqual(Object.keys(misses()).sort(), ['lru', 'opt']));
    await eventually(() => assert.ok(analysis.snapshot.progress > 2 / 3));
    const stale = analysis.query('hover', await analysis.query('tokenAt', { line: 2, column: 1 }));
    edit('@policies lru\na b a');
    const { revision } = analysis.snapshot;
    await assert.rejects(stale, Cancelled);
    await reaches('done');
    assert.deepEqual(misses(), { opt: 2, lru: 2 });
    assert.ok(
      seen
        .filter((snapshot) => snapshot.revision === revision)
        .flatMap(({ outcomes }) => outcomes)
        .every(({ misses }) => misses === 2),
    );
  });

  it('reuses its shared memory, and no figure of one edit leaks into the next', async () => {
    const random = new Random('edits');
    const held = () => [...analysis.buffers.values()].flat().length;
    let afterFirst;
    for (let round = 0; round < 12; round++) {
      // An edit in mid-run leaves a cancelled job that is still writing.
      edit(`@k 9\n@policies lru mark\n(1..${12 + round})*${Math.floor(20_000 / (12 + round))}`);
      await sleep(round * 3);
      const text = `@k 9\n@policies lru mark\n${Array.from({ length: 20_000 }, () => `p${random.below(14)}`).join(' ')}`;
      edit(text);
      await reaches('done');
      const { policies } = await analysis.query('missSeries', { from: 1, to: 20_000, policies: ['lru', 'mark'] });
      for (const [index, { misses }] of compare(parseTrace(text)).entries())
        assert.ok(Math.abs(policies[index].total.values.at(-1) - misses) < 1e-6);
      afterFirst ??= held();
    }
    assert.ok(afterFirst > 0 && held() <= 2 * afterFirst, `${afterFirst} buffers became ${held()}`);
  });

  it('stops when asked, keeping what has finished', async () => {
    edit(ENDLESS.text, ENDLESS.overrides);
    await eventually(() => assert.equal(analysis.snapshot.outcomes.length, 2));
    analysis.cancel();
    assert.deepEqual([analysis.snapshot.phase, analysis.snapshot.outcomes.length], ['cancelled', 2]);
  });

  it('has no results while the trace has an error, but still knows its pages', async () => {
    await reaches('done');
    edit('@k 0\na b');
    await reaches('invalid');
    assert.deepEqual([analysis.snapshot.summary, analysis.snapshot.outcomes], [undefined, []]);
    await assert.rejects(analysis.query('evaluate', { policy: 'lru' }), /cache size/);
    assert.equal((await analysis.query('commonPages', undefined)).length, 2);
  });

  it('tells an empty trace from a faulty one', async () => {
    edit('@k 3\n');
    await reaches('invalid');
    assert.equal(analysis.snapshot.isEmpty, true);
  });

  it('applies a new choice without reading again', async () => {
    await reaches('done');
    input = { text: 'unread', overrides: { k: 4 } };
    analysis.refresh('choices');
    await reaches('done');
    assert.equal(misses().lru, 8);
  });

  for (const [which, choose] of Object.entries({
    reading: (all) => all.slice(0, 1),
    comparing: (all) => all.slice(1),
  })) {
    it(`reports a killed ${which} thread, and the next run works`, async () => {
      edit(ENDLESS.text, ENDLESS.overrides);
      await eventually(() => assert.equal(analysis.snapshot.outcomes.length, 2));
      await Promise.all(choose(threads).map((thread) => thread.terminate()));
      await reaches('crashed');
      assert.match(analysis.snapshot.error, /worker thread stopped/);
      assert.deepEqual(analysis.snapshot.outcomes, []);
      edit(TEXTBOOK);
      await reaches('done');
      assert.equal(misses().lru, 12);
    });
  }

  it('ends its threads when it sleeps, and wakes for a question', async () => {
    await reaches('done');
    assert.ok(alive().length > 1);
    analysis.sleep();
    await eventually(() => assert.equal(alive().length, 0));
    assert.equal((await analysis.query('tokenAt', { line: 2, column: 2 })).first, 1);
  });
});
