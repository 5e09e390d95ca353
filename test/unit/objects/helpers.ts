import { analysisOf, createEngine } from '../../../src/analysis/engine';
import { carryOut } from '../../../src/analysis/plans';
import { COLUMN_NAMES } from '../../../src/trace/trace';
import { POLICIES } from '../../support/policies';

export const engine = createEngine();
export const SIZED_POLICIES = POLICIES.filter(({ takesSizes }) => takesSizes);

export function open(text, choices = {}, options = {}) {
  return analysisOf(engine.open(engine.parse(text, { columns: COLUMN_NAMES, ...options }).trace, { choices }));
}

export function resultsOf(analysis, question = {}) {
  return carryOut(analysis.compare(question));
}

const OPS = { get: 0, absent: 1, set: 2, delete: 4 };

/** From rows of a key, a size, a cost and an operation. It has times to live, all for ever, so writes do not count. */
export function traceOfRows(rows) {
  const { trace } = engine.parse(rows.map(([key]) => `o${key}`).join(' '));
  const column = (index) => Float64Array.from(rows, (row) => row[index]);
  const op = Uint8Array.from(rows, (row) => OPS[row[3]]);
  return { ...trace, columns: { size: column(1), cost: column(2), op, ttl: new Float64Array(rows.length) } };
}
