import assert from 'node:assert/strict';
import { cellsOf } from '../../../src/analysis/csv-lines';
import { curveTables } from '../../../src/analysis/curve-table';
import { analysisOf, createEngine } from '../../../src/analysis/engine';
import { ENGINE_QUERIES } from '../../../src/analysis/engine-queries';
import { frameTableAsMarkdown } from '../../../src/analysis/paging/views/frame-text';
import { carryOut } from '../../../src/analysis/plans';
import { textOf } from '../../../src/analysis/tables';
import { targetTable } from '../../../src/analysis/targets';
import { ignoreProgress } from '../../../src/base/progress';
import { skewedRequests } from '../paging/helpers';
import { engine, open, resultsOf } from './helpers';

const SMALL = '@capacity 6\n@size d=5 *=2\na b c a d a b c';
const LONG = `key,size\n${skewedRequests(3000, 300)
  .map((page) => `o${page},${1 + ((page * 37) % 100)}\n`)
  .join('')}`;
const openLong = (choices) => open(LONG, choices, { fields: 'key=key,size=size' });
const rowsOf = ({ rows }) => rows.map(({ cells }) => cells.map(textOf));

function ask(analysis, name, question) {
  const results = resultsOf(analysis, { steps: true, record: true });
  const outcomes = new Map(results.map((result) => [result.policy, result]));
  return ENGINE_QUERIES[name].answer(
    { analysis, outcomes, progress: ignoreProgress, memo: (_, create) => create() },
    question,
  );
}

describe('a trace with sizes', () => {
  it('has a capacity in place of k, and an exact OPT when it is tiny', () => {
    const [opt, lru] = resultsOf(open(SMALL));
    assert.deepEqual([opt.method, opt.misses, opt.missedBytes], ['exact', 7, 17]);
    assert.deepEqual(lru, {
      ...{ policy: 'lru', capacity: 6, method: 'exact', misses: 7, fraction: '7', missRatio: 7 / 8 },
      ...{ missedBytes: 17, byteMissRatio: 17 / 19, ratioToOpt: 1, byteRatioToOpt: 1, oversized: 0 },
    });
  });

  it('has bounds on OPT and ranges of ratios when it is longer, in CSV too', () => {
    const analysis = openLong({ capacity: '10%' });
    const [opt, lru] = resultsOf(analysis);
    const [lower, upper] = opt.missesBounds;
    assert.deepEqual([opt.method, opt.misses, lru.ratioToOpt], ['bounds', undefined, null]);
    assert.deepEqual(lru.ratioToOptBounds, [lru.misses / upper, lru.misses / lower]);
    assert.deepEqual(cellsOf(opt, ['misses', 'missesLower', 'missesUpper']), [undefined, lower, upper]);
    assert.ok(rowsOf(analysis.resultsTable([opt], 'terminal'))[0].includes(`${lower}–${upper}`));
  });

  it('leaves slow bounds out unless opt is named, and still runs the policies', () => {
    const analysis = open('@capacity 2\n@size *=1\n(a b c)*700000', { policies: ['lru'] });
    const [opt, lru] = resultsOf(analysis, { policies: ['opt', 'lru'] });
    assert.match(opt.error, /add opt to the policies/);
    assert.deepEqual([lru.misses, lru.ratioToOpt, analysis.summary.views.includes('losses')], [2_100_000, null, false]);
  });

  it('loses no result to a policy with no meaning for sizes, and leaves it out of the sets', () => {
    const [mark, lru] = resultsOf(open(SMALL, { policies: ['mark', 'lru'] }));
    assert.match(mark.error, /only for pages of one size/);
    assert.deepEqual([mark.capacity, 'k' in mark, lru.misses], [6, false, 7]);
    const [all, production] = ['all', 'Production'].map((set) => open(SMALL, { policies: [set] }).summary.policies);
    assert.deepEqual(
      all.filter((id) => !production.includes(id)),
      ['opt', 'landlord', 'size'],
    );
  });

  it('counts size changes, oversized objects and skipped rows', () => {
    const run = (sizeChange) => {
      const analysis = open(
        'key,size\na,2\na,3\nb,9\nc,0\na,\n',
        { capacity: 4, sizeChange, policies: ['lru'] },
        { fields: 'key=key,size=size' },
      );
      const [{ misses, missedBytes, oversized }] = resultsOf(analysis);
      return [misses, missedBytes, oversized, analysis.fields.trace.sizeChanges, analysis.fields.trace.skippedRows];
    };
    assert.deepEqual(
      [run('miss'), run('first')],
      [
        [3, 14, 1, 1, 1],
        [2, 11, 1, 1, 1],
      ],
    );
  });

  it('names all that was evicted, in the state, the hover and the frames', () => {
    const analysis = open(SMALL, { policies: ['opt', 'lru'] });
    const state = analysis.stateAt(5, ignoreProgress);
    assert.deepEqual([state.size, state.policies[0].evicted], [5, ['b', 'c', 'a'].map((page) => ({ page, size: 2 }))]);
    const hover = analysis.hover({ first: 4, last: 4, count: 1 }, { outcomes: new Map(), progress: ignoreProgress });
    assert.match(hover, /5 B · capacity 6 B.*b \(2 B\), c \(2 B\), a \(2 B\)/s);
    const frames = ask(analysis, 'frames', { policy: 'lru', from: 4, to: 7 });
    assert.deepEqual(
      frames.columns.map(({ cells }) => cells.map((cell) => cell?.page ?? '-').join('')),
      ['abc', 'd--', 'a--', 'ab-'],
    );
    assert.match(frameTableAsMarkdown(frames), /lru with 6 B.*Evicted \| {2}\| b, c, a \| d/s);
  });

  it('answers the views, and labels what rests on the upper bound', () => {
    const analysis = openLong({ capacity: 1500, policies: ['opt', 'lru', 'redis-lru'], runs: 3 });
    const [opt, lru, redis] = resultsOf(analysis);
    const span = { from: 1, to: 3000 };
    const { policies } = ask(analysis, 'missSeries', { ...span, policies: analysis.summary.policies });
    assert.deepEqual(
      policies.map(({ total }) => total.values.at(-1)),
      [opt.missesBounds[1], lru.misses, redis.misses],
    );
    assert.deepEqual([policies[0].isUpperBound, policies[2].runs], [true, 3]);
    assert.equal(ask(analysis, 'losses', { ...span, policy: 'lru' }).isAgainstUpperBound, true);
    const [band, line] = ['opt', 'lru'].map((policy) =>
      ask(analysis, 'sizeCurve', { policy, figure: 'byteMissRatio' }),
    );
    assert.equal(line.values[line.sizes.indexOf(1500)], lru.byteMissRatio);
    assert.ok(band.lowerBounds.every((lower, index) => lower <= Math.min(band.values[index], line.values[index])));
    assert.throws(() => ask(analysis, 'layerBands', span), /for paging traces/);
    assert.equal(curveTables(carryOut(analysis.curve(['lru']))).length, 2);
  });

  for (const [text, choices, message] of [
    ['@capacity 5\na b', {}, /needs sizes/],
    ['@capacity 5\n@size a=1\na b', {}, /"b" has no size/],
    ['@capacity 5\n@size a=1.5 *=1\na b', {}, /size of "a" must be a whole number/],
    ['@capacity 5\n@size a=1 a=2\na', {}, /given twice/],
    ['@capacity 5\n@k 2\n@size *=1\na', {}, /not both/],
    ['@cost *=1\n@initial a\na', {}, /starts empty/],
    ['@size *=1\na', { capacity: '0' }, /capacity must be/],
    ['@size *=4P\na a a', { capacity: 5 }, /2\^53/],
    ['@metric line\n@k 1\n1 2', { capacity: 5 }, /server trace/],
    ['a', { k: '64MB' }, /--capacity/],
  ]) {
    it(`is refused with ${message}`, () => assert.throws(() => open(text, choices), message));
  }

  it('counts pages, with a warning, if it has no capacity or k is chosen', () => {
    const { analysis, diagnostics } = engine.open(engine.parse(SMALL).trace, { choices: { k: 3 } });
    assert.equal(resultsOf(analysis)[0].k, 3);
    assert.match(diagnostics[0].message, /@capacity has no effect/);
  });

  it('is not run without a column that it needs', () => {
    const { trace } = engine.parse('0,a,1,4,1,set,10\n9,a,1,4,1,get,0\n', { format: 'twitter' });
    assert.equal(engine.columnsToReread(trace), undefined);
    assert.deepEqual(engine.columnsToReread(trace, { capacity: 9 }), ['size', 'time', 'ttl', 'op']);
    assert.match(engine.open(trace, { choices: { capacity: 9 } }).diagnostics[0].message, /read with the columns/);
    assert.match(
      resultsOf(engine.open(trace, { choices: { policies: ['redis-lru'] } }).analysis)[0].error,
      /time column/,
    );
    assert.deepEqual(engine.columnsFor({ policies: ['redis-lru'] }, { fields: 'key=1,cost=2' }), ['cost', 'time']);
  });
});

describe('a trace with costs alone', () => {
  it('keeps k, and gives a randomized policy its exact expected cost', () => {
    const [mark] = resultsOf(open('@cost a=10 *=1\na b c a', { k: 2, policies: ['mark'] }));
    assert.deepEqual([mark.k, mark.method, mark.misses, mark.cost], [2, 'exact', 3.5, 17]);
  });
});

describe('redis', () => {
  it('is sampled, and goes by whole seconds where there are times', () => {
    const requests = skewedRequests(3000, 200);
    const missesAt = (pace) => {
      const text = `time,key\n${requests.map((page, index) => `${index * pace},o${page}\n`).join('')}`;
      const [redis, lru] = resultsOf(
        open(text, { k: 50, policies: ['redis-lru', 'lru'], runs: 5 }, { fields: 'key=key,time=time' }),
      );
      assert.equal(redis.method, 'sampled');
      return redis.misses / lru.misses;
    };
    assert.ok(Math.abs(missesAt(1) - 1) < 0.02 && missesAt(0) > 1.03, `${missesAt(1)} ${missesAt(0)}`);
    assert.equal(resultsOf(open('a b', { policies: ['redis-lfu'], method: 'exact' }))[0].code, 'not-exact');
  });
});

describe('the answer to the question', () => {
  const BELADY = '1 2 3 4 1 2 5 1 2 3 4 5';

  it('ranks, with the gap to OPT and with hit ratios', () => {
    const analysis = open(BELADY, { k: 3, policies: ['lru', 'size', 'opt', 'fifo'] });
    const table = analysis.resultsTable(resultsOf(analysis), 'terminal', { ranked: true, hitRatios: true });
    const picked = ['policy', 'hit ratio', 'rank', 'gap to OPT'].map((title) =>
      table.columns.findIndex((column) => column.title === title),
    );
    assert.deepEqual(
      rowsOf(table).map((cells) =>
        picked
          .map((index) => cells[index])
          .join(' ')
          .trim(),
      ),
      ['opt 0.4167', 'fifo 0.2500 1 +28.6%', 'lru 0.1667 2 +42.9%', 'size 0.1667 2 +42.9%'],
    );
  });

  it('finds the smallest cache, and tells of an anomaly and of a target out of reach', () => {
    const analysis = open(BELADY, { policies: ['fifo', 'lru'] });
    const found = carryOut(analysis.target({ ratio: '75%' }));
    assert.deepEqual(
      found.policies.map(({ size, isSmallest, relapsesAt }) => [size, isSmallest, relapsesAt]),
      [
        [3, true, 4],
        [4, true, undefined],
      ],
    );
    assert.deepEqual(rowsOf(targetTable(carryOut(analysis.target({ ratio: 0.05 }))))[0].slice(1, 3), [
      'never',
      '41.67%',
    ]);
    assert.throws(() => carryOut(analysis.target({ ratio: '5' })), /such as 5%/);
  });

  it('agrees with trying every size, and claims no more than it knows', () => {
    const analysis = openLong({ policies: ['lru', 'arc', 'redis-lru'], runs: 2 });
    const sizes = Array.from({ length: 300 }, (_, index) => index + 1);
    const found = Object.fromEntries(
      carryOut(analysis.target({ ratio: '40%' })).policies.map((target) => [target.policy, target]),
    );
    assert.equal(
      found.lru.size,
      resultsOf(analysis, { policies: ['lru'], sizes }).find(({ missRatio }) => missRatio <= 0.4).k,
    );
    assert.deepEqual([found.lru.isSmallest, found.arc.isSmallest, found['redis-lru'].method], [true, false, 'sampled']);
  });

  it('finds a capacity to within a thousandth', () => {
    const [{ size, fallsShortAt }] = ask(openLong({ capacity: 1 }), 'target', {
      ratio: '40%',
      policies: ['s3fifo'],
    }).policies;
    const [below, at] = resultsOf(openLong({ capacities: [fallsShortAt, size], policies: ['s3fifo'] }));
    assert.ok(below.missRatio > 0.4 && at.missRatio <= 0.4 && size <= 1.001 * fallsShortAt);
  });
});

it("does not call it Belady's anomaly when a larger cache starts to load a large object", () => {
  const engine = createEngine();
  const { trace } = engine.parse('@size big=3 *=1\n(a b big)*5');
  const analysis = analysisOf(engine.open(trace, { choices: { capacities: [2, 3], policies: ['lru'] } }));
  const { outcomes, anomalies } = carryOut(analysis.curve());
  assert.deepEqual([outcomes.map(({ misses }) => misses), anomalies], [[7, 15], []]);
});
