import { comparison } from '../../src/analysis/paging/compare';
import { carryOut } from '../../src/analysis/plans';
import { BUILT_IN_POLICIES } from '../../src/paging/built-in-policies';

export const POLICIES = BUILT_IN_POLICIES.listed;
export const findPolicy = (id) => BUILT_IN_POLICIES.find(id);

/** As the editor's worker does. */
export function evaluatePolicy(setup, id, options = {}) {
  return carryOut(comparison(setup, { policies: [id], record: true, ...options }))[0];
}
