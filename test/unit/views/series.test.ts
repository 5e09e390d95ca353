import assert from 'node:assert/strict';
import { halfWidth95 } from '../../../src/analysis/sampling';
import { bucketsOf, MOST_BUCKETS } from '../../../src/analysis/buckets';
import { wilsonInterval } from '../../../src/analysis/intervals';
import { losses } from '../../../src/analysis/paging/views/losses';
import { phases } from '../../../src/analysis/paging/views/phases';
import { missSeries } from '../../../src/analysis/paging/views/miss-series';
import { assertClose, forAll, sum } from '../paging/helpers';
import {
  assertAllClose,
  bucketMeans,
  contextOf,
  numbersFrom,
  simulate,
  skewedTrace,
  spansWithin,
  TEXTBOOK,
} from './helpers';

const LENGTH = 3000;
const WARMUP = 700;
const TRACE = skewedTrace(5, LENGTH, 14);

describe('buckets', () => {
  it('cover any span exactly, in about as many points as a plot has room for', () => {
    forAll(spansWithin(1e7), (span) => {
      const { edges, width } = bucketsOf(span);
      assert.deepEqual([edges[0] + 1, edges.at(-1)], [span.from, span.to]);
      assert.ok(edges.length <= MOST_BUCKETS + 2);
      assert.ok(edges.slice(1).every((edge, index) => edge > edges[index] && edge - edges[index] <= width));
    });
  });
});

describe('misses along the trace', () => {
  it('are the means and running sums of the steps, in any span, without the warm-up', () => {
    const context = contextOf(TRACE, ['lru', 'mark'], { warmup: WARMUP });
    const steps = {
      lru: simulate(context, 'lru').map(({ miss }) => miss),
      mark: [...context.outcomes.get('mark').steps],
    };
    const check = (span) => {
      const series = missSeries(context, { ...span, policies: ['lru', 'mark'] });
      for (const { policy, rate, total, runs } of series.policies) {
        assertAllClose(
          rate.values,
          bucketMeans(series, (request) => steps[policy][request - 1]),
        );
        assertAllClose(
          total.values,
          series.edges.map((edge) => sum(steps[policy].slice(Math.max(WARMUP, span.from - 1), edge))),
        );
        assert.equal(runs ?? rate.interval ?? total.interval, undefined);
      }
    };
    forAll(spansWithin(LENGTH), check, 30);
  });

  it('name the pages once a point is one request', () => {
    const { pages, width } = missSeries(contextOf(TEXTBOOK), { from: 3, to: 6, policies: ['opt'] });
    assert.deepEqual({ pages, width }, { pages: ['1', '2', '0', '3'], width: 1 });
  });

  it('are the means of the seeded runs when sampled, and end in the interval of the total', () => {
    const context = contextOf(TRACE, ['mark'], { method: 'sample', runs: 7, warmup: WARMUP });
    const runs = numbersFrom(0, 6).map((run) => simulate(context, 'mark', run));
    const check = ({ from }) => {
      const series = missSeries(context, { from, to: LENGTH, policies: ['mark'] });
      const [{ rate, total, runs: count }] = series.policies;
      assertAllClose(
        rate.values,
        bucketMeans(series, (request) => sum(runs.map((run) => run[request - 1].miss)) / 7),
      );
      assert.ok(rate.values.every((value, i) => rate.interval.low[i] <= value && value <= rate.interval.high[i]));
      const totals = runs.map((run) => sum(run.slice(Math.max(WARMUP, from - 1)).map(({ miss }) => miss)));
      const mean = sum(totals) / 7;
      assertAllClose([count, total.values.at(-1), total.interval.high.at(-1)], [7, mean, mean + halfWidth95(totals)]);
    };
    forAll(spansWithin(LENGTH), check, 20);
  });

  it('have intervals that hold the exact value about 95 times in 100', () => {
    const question = { from: 1, to: LENGTH, policies: ['mark'] };
    const [exact] = missSeries(contextOf(TRACE, ['mark']), question).policies;
    const [{ rate }] = missSeries(contextOf(TRACE, ['mark'], { method: 'sample', runs: 40 }), question).policies;
    const held = exact.rate.values.filter(
      (value, i) => rate.interval.low[i] <= value && value <= rate.interval.high[i],
    );
    assertClose(held.length / rate.values.length, 0.95, 0.045);
  });

  it('use the score interval for one request', () => {
    const { low, high } = wilsonInterval(0.3, 10);
    // Its ends are the probabilities from which the share seen lies 1.96 standard errors away.
    for (const end of [low, high]) assertClose(Math.abs(0.3 - end) / Math.sqrt((end * (1 - end)) / 10), 1.96, 1e-4);
  });

  it('are refused outside the trace, and for a policy that has no result', () => {
    const context = contextOf(TEXTBOOK, ['knowledge'], { k: 5 });
    const ask = (from, to, policy) => () => missSeries(context, { from, to, policies: [policy] });
    assert.throws(ask(5, 21, 'opt'), /they run from 1 to 20/);
    assert.throws(ask(1, 20, 'lru'), /lru has not finished/);
    assert.throws(ask(1, 20, 'knowledge'), /knowledge: .*k/);
  });
});

describe('marking phases', () => {
  it('start where a page beyond k is requested', () => {
    const context = contextOf(`@initial 3 x\n${TRACE}`);
    const starts = [];
    let seen = new Set(['3', 'x']);
    simulate(context, 'opt').forEach(({ page }, index) => {
      if (seen.add(page).size <= 5) return;
      starts.push(index + 1);
      seen = new Set([page]);
    });
    forAll(spansWithin(LENGTH), (span) => {
      const expected = starts.filter((start) => start >= span.from && start <= span.to);
      assert.deepEqual(phases(context, span), {
        count: expected.length,
        starts: expected.length > 100 ? [] : expected,
      });
    });
  });
});

describe('where a policy loses', () => {
  it('lists the worst pages and stretches with the misses of a direct simulation', () => {
    const context = contextOf(TRACE, ['fifo'], { warmup: WARMUP });
    const [fifo, opt] = [simulate(context, 'fifo'), simulate(context, 'opt')];
    const missesOf = (requests) => [fifo, opt].map((run) => sum(requests.map((request) => run[request - 1].miss)));
    const beyond = ({ misses, optMisses }) => misses - optMisses;
    const check = (span) => {
      const { pages, stretches } = losses(context, { ...span, policy: 'fifo' });
      const counted = numbersFrom(span.from, span.to).filter((request) => request > WARMUP);
      const ofPage = (page) => missesOf(counted.filter((request) => fifo[request - 1].page === page));
      const all = numbersFrom(0, 13)
        .map((page) => ofPage(String(page)))
        .map(([misses, least]) => misses - least);
      assert.deepEqual(
        pages.map(beyond),
        all
          .filter((loss) => loss > 0)
          .sort((a, b) => b - a)
          .slice(0, 8),
      );
      for (const { page, misses, optMisses, worstRequest } of pages) {
        assert.deepEqual([misses, optMisses], ofPage(page));
        assert.deepEqual([fifo[worstRequest - 1].page, ...missesOf([worstRequest])], [page, 1, 0]);
      }
      for (const { from, to, misses, optMisses } of stretches) {
        assert.ok(from >= counted[0] && to <= span.to && misses > optMisses);
        assert.deepEqual([misses, optMisses], missesOf(numbersFrom(from, to)));
      }
    };
    forAll(spansWithin(LENGTH), check, 40);
  });

  it('finds a loop planted among requests that cost nothing', () => {
    const context = contextOf('@k 3\n(a b c)*400 (a b c d)*10 (b c d)*400', ['lru']);
    const { stretches } = losses(context, { from: 1, to: 2440, policy: 'lru' });
    assert.equal(stretches.length, 1);
    assert.ok(stretches[0].from > 1200 && stretches[0].to <= 1240 && stretches[0].misses >= 33);
  });
});
