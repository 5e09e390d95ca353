import fc from 'fast-check';
import { PagingAnalysis } from '../../../src/analysis/paging/paging-model';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { throwFirstError } from '../../../src/base/diagnostic';
import { Random } from '../../../src/base/seeded-random';
import { HIT } from '../../../src/paging/policy';
import { startCache } from '../../../src/paging/start';
import { parseTrace } from '../../../src/trace/parse';
import { evaluatePolicy, findPolicy } from '../../support/policies';
import { assertClose, skewedRequests } from '../paging/helpers';

export const TEXTBOOK = '@k 3\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';

/** What the worker gives a view once OPT and the policies have finished. */
export function contextOf(text, policies = [], choices = {}) {
  const { trace, diagnostics: faults } = parseTrace(text);
  const { setup, diagnostics } = resolveSetup(trace, { policies: ['opt', ...policies], ...choices });
  throwFirstError([...faults, ...diagnostics]);
  const memos = new Map();
  return {
    setup,
    analysis: new PagingAnalysis(setup),
    outcomes: new Map(setup.policies.map((id) => [id, evaluatePolicy(setup, id, { steps: true })])),
    progress() {},
    memo: (key, create) => (memos.has(key) ? memos : memos.set(key, create())).get(key),
  };
}

export function skewedTrace(k, length, pageCount) {
  return `@k ${k}\n${skewedRequests(length, pageCount).join(' ')}`;
}

export function numbersFrom(from, to) {
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}

export function spansWithin(last) {
  const request = fc.integer({ min: 1, max: last });
  return fc.tuple(request, request).map(([a, b]) => ({ from: Math.min(a, b), to: Math.max(a, b) }));
}

/** One run from the start, with no checkpoints: each request's page and victim, and the pages held after it. */
export function simulate({ setup }, policy, run = 0) {
  const { instance, seed, nameOf } = setup;
  const cache = startCache(findPolicy(policy), instance, new Random(seed, run));
  const held = new Set(Array.from(instance.initial, nameOf));
  return Array.from(instance.requests, (id) => {
    const outcome = cache.request(id);
    const [page, victim] = [nameOf(id), outcome >= 0 ? nameOf(outcome) : undefined];
    held.add(page).delete(victim);
    if (victim !== undefined) for (const other of cache.victims?.() ?? []) held.delete(nameOf(other));
    return { page, victim, miss: Number(outcome !== HIT), held: new Set(held) };
  });
}

/** The mean of a figure over each bucket's requests. */
export function bucketMeans({ edges }, figureAt) {
  return edges.slice(1).map((to, index) => {
    const figures = numbersFrom(edges[index] + 1, to).map(figureAt);
    return figures.reduce((sum, figure) => sum + figure) / figures.length;
  });
}

export function assertAllClose(actual, expected, what = '') {
  assertClose(actual.length, expected.length, 0, `${what} length`);
  actual.forEach((value, index) => assertClose(value, expected[index], 1e-8, `${what} [${index}]`));
}
