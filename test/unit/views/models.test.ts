import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { auditSeries } from '../../../src/analysis/audit-series';
import { analysisOf, createEngine } from '../../../src/analysis/engine';
import { serverRunsOf } from '../../../src/analysis/servers/server-model';
import { costSeries, paths } from '../../../src/analysis/servers/server-series';

const engine = createEngine();
const progress = () => {};
function open(text, choices = {}) {
  const { trace } = engine.parse(text, { columns: engine.columnsFor(choices) });
  return analysisOf(engine.open(trace, { choices }));
}

describe('what the panel gets of each model', () => {
  const LINE = '@metric line\n@servers 0 10\n4 6 4 6 1\n';

  it('offers a server view only where an algorithm suits it', () => {
    const line = open(LINE).summary;
    assert.deepEqual([line.policiesByView.audit, line.views.includes('knowledge')], [['double-coverage'], false]);
    const octahedron = open(readFileSync('examples/servers/octahedron.trace', 'utf8')).summary;
    assert.deepEqual(octahedron.policiesByView.knowledge, ['knowledge', 'cross-polytope-order2']);
    const tasks = open(readFileSync('examples/servers/tasks.trace', 'utf8')).summary;
    assert.deepEqual([tasks.views.includes('lookahead'), tasks.views.includes('optimal')], [true, false]);
  });

  it('starts double coverage’s audit at the servers’ distance', () => {
    const context = { analysis: open(LINE), progress, memo: (_, create) => create() };
    assert.equal(auditSeries(context, { policy: 'double-coverage', from: 1, to: 5 }).running.potential[0], 10);
  });

  it('labels a sampled server algorithm in its plots, and offers its seed', () => {
    const analysis = open(LINE, {
      initial: ['0', '5', '10'],
      policies: ['greedy', 'random-slack'],
      method: 'sample',
      runs: 7,
    });
    const [runs, span] = [serverRunsOf(analysis), { from: 1, to: 5 }];
    assert.deepEqual(
      costSeries(runs, span, ['greedy', 'random-slack']).policies.map((line) => line.runs),
      [undefined, 7],
    );
    assert.equal(paths(runs, span, 'random-slack', progress).runs, 7);
    assert.deepEqual(
      [analysis.summary.controls, open(LINE, { policies: ['greedy'] }).summary.controls],
      [['seed'], []],
    );
  });

  it('does not call a delete a hit', () => {
    const marks = open('key,size,op\na,4,get\na,4,get\na,4,delete\n', { capacity: 9 }).marks({
      policy: 'lru',
      method: 'exact',
    });
    assert.deepEqual(
      [2, 3].map((first) => marks.hint({ first, requests: 1, cost: 0 }).label),
      ['lru: hit', 'delete'],
    );
  });
});
