// Times one piece of the engine in a fresh process, and prints the figures as JSON.
import { resolveSetup } from '../../src/analysis/paging/setup';
import { performed } from '../../src/analysis/paging/tasks';
import { carryOut } from '../../src/analysis/plans';
import { fractionToNumber } from '../../src/base/fractions';
import { readTraceFile } from '../../src/io/read-file';
import { Layers } from '../../src/paging/layers';
import { Blocks } from '../../src/paging/probability/blocks';
import { blockFraction } from '../../src/paging/probability/equitable-fraction';
import { startExpectation } from '../../src/paging/start';
import { findPolicy } from '../../test/support/policies';

/** Exact fractions grow costly with k. */
const checkedRequests = (k) => Math.min(200, Math.ceil(1e6 / k ** 2));

function timed(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

function oneRun(setup, policy, length = Infinity) {
  const instance = { ...setup.instance, requests: setup.instance.requests.subarray(0, length) };
  return timed(() =>
    carryOut(performed({ ...setup, instance }, [{ kind: 'runs', policy, k: setup.k, firstRun: 0, runCount: 1 }])),
  );
}

const PROBES = {
  /** Nanoseconds a request over a quarter of the trace and over all of it, once the code is compiled. */
  pace(setup, policy) {
    const { length } = setup.instance.requests;
    oneRun(setup, policy, length / 4);
    return [length / 4, length].map((count) => (1e6 * oneRun(setup, policy, count)) / count);
  },

  /** The state's probabilities, computed for the first time in this process. */
  state({ instance }) {
    const expectation = startExpectation(findPolicy('equitable2'), instance);
    for (const page of instance.requests) expectation.skip(page);
    let pages;
    return { milliseconds: timed(() => (pages = expectation.cached().size)), pages };
  },

  /** The largest error against exact fractions, at evenly spread requests that need an integral. */
  error({ instance, k }) {
    const expectation = startExpectation(findPolicy('equitable2'), instance);
    const layers = new Layers(instance, 3 * k);
    const blocks = new Blocks(k);
    const errors = [];
    instance.requests.forEach((page, index) => {
      const isDue = errors.length < (checkedRequests(k) * index) / instance.requests.length;
      if (isDue && layers.inSupport(page) && !layers.isRevealed(page)) {
        const cached = fractionToNumber(blockFraction(blocks, blocks.read(layers, page)));
        errors.push(Math.abs(1 - cached - expectation.request(page)));
      } else expectation.skip(page);
      layers.request(page);
    });
    return Math.max(...errors);
  },
};

const [name, path, k, policy] = process.argv.slice(2);
readTraceFile(path).then(({ trace }) => {
  const { setup } = resolveSetup(trace, { k: Number(k) });
  console.log(JSON.stringify(PROBES[name](setup, policy)));
});
