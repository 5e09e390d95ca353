import { readFileSync } from 'node:fs';
import { analysisOf, createEngine } from '../../../src/analysis/engine';
import { carryOut } from '../../../src/analysis/plans';
import { comparison } from '../../../src/analysis/paging/compare';
import { Random } from '../../../src/base/seeded-random';
import { policyFromSource } from '../../../src/own/own-policy';
import { BUILT_IN_POLICIES } from '../../../src/paging/built-in-policies';

export const WAYS = [
  ['in the sandbox', false],
  ['natively', true],
] as const;

export const load = (source, native = false) => policyFromSource({ id: './mine.policy.ts', source, native });

export function template(name, native = false) {
  const id = `./${name}.policy.ts`;
  return policyFromSource({ id, source: readFileSync(`media/policies/${id}`, 'utf8'), native });
}

export function instanceOf(cacheSize, requests, more = {}) {
  const pageCount = requests.reduce((most, page) => Math.max(most, page), 0) + 1;
  return { cacheSize, pageCount, initial: new Int32Array(), requests: Int32Array.from(requests), ...more };
}

export function randomPages(seed, length, pageCount) {
  const random = new Random(String(seed));
  return Array.from({ length }, () => random.below(pageCount));
}

export const engineWith = (...policies) => createEngine({ policies: BUILT_IN_POLICIES.with(...policies) });

export function setupOf(text, ...policies) {
  const engine = engineWith(...policies);
  return analysisOf(engine.open(engine.parse(text).trace)).setup;
}

export const compared = (setup, policies) => carryOut(comparison(setup, { policies }));
