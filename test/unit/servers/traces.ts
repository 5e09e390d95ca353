import assert from 'node:assert/strict';
import { analysisOf, createEngine } from '../../../src/analysis/engine';
import { carryOut } from '../../../src/analysis/plans';
import { resolveServerSetup } from '../../../src/analysis/servers/server-setup';
import { parseTrace } from '../../../src/trace/parse';

export function analyse(text, choices = {}) {
  const { trace, sourceMap, diagnostics } = parseTrace(text);
  assert.deepEqual(diagnostics, []);
  return analysisOf(createEngine().open(trace, { choices, sourceMap })).runs;
}

/** What the worker gives a query once every policy has finished. */
export function finishedContext(text) {
  const engine = createEngine();
  const { trace, sourceMap } = engine.parse(text);
  const analysis = analysisOf(engine.open(trace));
  const outcomes = new Map(carryOut(analysis.compare({ steps: true })).map((outcome) => [outcome.policy, outcome]));
  return { analysis, outcomes, sourceMap, progress() {} };
}

/** By policy, its cost or why it has none. */
export function costs(text, choices = {}) {
  const outcomes = analyse(text, choices).compare();
  return Object.fromEntries(outcomes.map((outcome) => [outcome.policy, outcome.cost ?? outcome.error]));
}

/** Of a text in which ‹ and › mark where the one diagnostic belongs. */
export function diagnose(marked) {
  const text = marked.replace(/[‹›]/g, '');
  const { trace, sourceMap } = parseTrace(text);
  const { setup, diagnostics } = resolveServerSetup(trace, { sourceMap });
  const found = [...diagnostics, ...(setup?.refusals ?? [])];
  assert.equal(found.length, 1, JSON.stringify(found));
  const [{ start, end }, lines] = [found[0].range, text.split('\n')];
  const line = lines[start.line];
  lines[start.line] =
    `${line.slice(0, start.column)}‹${line.slice(start.column, end.column)}›${line.slice(end.column)}`;
  assert.equal(lines.join('\n'), marked);
  assert.equal(setup === undefined, found[0].severity === 'error');
  return found[0];
}

/** With lengths in tenths, so that the scale has work to do. */
export function textOf({ metric, edges, servers, requests }) {
  const lines = edges.map(({ from, to, length }) => `@edge p${from} p${to} ${length / 10}`);
  const names = (points) => [...points].map((point) => `p${point}`).join(' ');
  return [`@metric ${metric.kind}`, ...lines, `@servers ${names(servers)}`, names(requests)].join('\n');
}

export const isWritable = ({ edges, requests }) => requests.length > 0 && edges.every(({ from, to }) => from !== to);
