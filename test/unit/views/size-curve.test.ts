import assert from 'node:assert/strict';
import { curveSeries } from '../../../src/analysis/curve-series';
import { curvePlan } from '../../../src/analysis/paging/curve';
import { carryOut } from '../../../src/analysis/plans';
import { sizeCurve } from '../../../src/analysis/paging/views/size-curve';
import { samplingNote } from '../../../src/plots/bucket-lines';
import { instanceOf, missesOf, skewedRequests } from '../paging/helpers';
import { assertAllClose, contextOf, numbersFrom, skewedTrace, TEXTBOOK } from './helpers';

describe('miss ratio by cache size', () => {
  const requests = skewedRequests(1000, 150);
  const context = contextOf(skewedTrace(17, 1000, 150));

  for (const policy of ['opt', 'lru', 'fifo']) {
    it(`is that of a run of ${policy} at each size, on either axis and zoomed`, () => {
      for (const axis of [{}, { scale: 'linear' }, { zoom: { from: 10, to: 25 } }]) {
        const { sizes, values, commonSizes, span } = sizeCurve(context, { policy, ...axis });
        assertAllClose(
          values,
          sizes.map((k) => missesOf(policy, instanceOf(k, requests)) / 1000),
        );
        assert.deepEqual([sizes[0], sizes.at(-1)], [span.from, span.to]);
        assert.ok(commonSizes.includes(17) && commonSizes.every((size) => sizes.includes(size)));
        if (axis.zoom) assert.deepEqual(sizes, numbersFrom(10, 25));
      }
    });
  }

  it('leaves the warm-up out for LRU as for the others', () => {
    const warm = contextOf(TEXTBOOK, ['lru', 'fifo'], { warmup: 6 });
    for (const policy of ['lru', 'fifo'])
      assertAllClose([sizeCurve(warm, { policy }).values[2]], [warm.outcomes.get(policy).missRatio]);
  });

  it('points out Belady’s anomaly', () => {
    const { anomalies } = sizeCurve(contextOf('@k 3\n1 2 3 4 1 2 5 1 2 3 4 5'), { policy: 'fifo' });
    assert.deepEqual(anomalies, [{ policy: 'fifo', smaller: { k: 3, misses: 9 }, larger: { k: 4, misses: 10 } }]);
  });

  it('labels sampled sizes and gives their intervals', () => {
    const curve = sizeCurve(contextOf(TEXTBOOK, [], { method: 'sample', runs: 50 }), { policy: 'mark' });
    assert.deepEqual([curve.runs, curve.sampledSizes], [50, curve.sizes]);
    assert.ok(curve.interval.low[2] < 38 / 60 && 38 / 60 < curve.interval.high[2]);
  });

  it('tells of the small sizes first, and ends as the whole curve would, even after a stop', () => {
    const stopped = contextOf(skewedTrace(17, 1000, 150));
    const parts = [];
    const progress = (done, soFar) => {
      if (soFar) parts.push(soFar);
      if (soFar?.sizes.length === 5) throw new Error('stop');
    };
    assert.throws(() => sizeCurve({ ...stopped, progress }, { policy: 'random' }), /stop/);
    const { commonSizes, values } = sizeCurve(stopped, { policy: 'random' });
    const { outcomes } = carryOut(curvePlan(context.setup, { sizes: commonSizes, policies: ['random'] }));
    assert.deepEqual(
      values,
      outcomes.map(({ missRatio }) => missRatio),
    );
    assert.deepEqual([parts.at(-1).values, parts.at(-1).nextSize], [values.slice(0, 5), commonSizes[5]]);
  });

  it('gives the range of runs where sizes took different numbers', () => {
    const outcomes = [5, 2, 5].map((runs, k) => ({
      policy: 'mark',
      k,
      method: 'sampled',
      missRatio: 0.5,
      misses: 5,
      ci95: 1,
      runs,
    }));
    const series = curveSeries({ sizes: [0, 1, 2], outcomes, anomalies: [] }, 'mark', 'missRatio');
    assert.match(samplingNote([series], 'shading shows'), /mark \(2 to 5 runs\)/);
  });

  it('leaves out the sizes at which a policy cannot run, and says why', () => {
    const { sizes, error } = sizeCurve(contextOf(TEXTBOOK), { policy: 'knowledge' });
    assert.deepEqual(sizes, [2, 3]);
    assert.match(error, /k/);
  });
});
