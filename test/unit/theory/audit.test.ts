import assert from 'node:assert/strict';
import { parseTrace } from '../../../src';
import { auditSeries, auditSteps } from '../../../src/analysis/audit-series';
import { PagingAnalysis } from '../../../src/analysis/paging/paging-model';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { auditPolicy, policiesToAudit } from '../../../src/analysis/paging/theory/trace-audit';
import { phasesTable } from '../../../src/analysis/theory-tables';
import { audit } from '../../../src/theory/audit/audit';
import { AUDITABLE, PROOFS } from '../../../src/theory/audit/proofs';
import { positionAfter } from '../../../src/theory/ratio/position';
import { StateGraph } from '../../../src/theory/ratio/state-graph';
import { findPolicy } from '../../support/policies';
import { assertClose, forAll, instanceOf, instances, missesOf, missProbabilities, sum } from '../paging/helpers';
import { generated } from './helpers';

const auditOf = (id, instance, proof = PROOFS.get(id)) => audit({ policy: findPolicy(id), proof, instance });
const setupOf = (text) => resolveSetup(parseTrace(text)).setup;

describe('the potential audit', () => {
  for (const id of AUDITABLE) {
    it(`holds for ${id} on random traces, with the policy's own costs and no more charged than OPT pays`, () => {
      const fitting = instances({ maxK: 4, extraPages: 12, maxLength: id === 'knowledge' ? 14 : 50 }).filter(
        ({ cacheSize }) => !findPolicy(id).refuses?.(cacheSize),
      );
      forAll(
        fitting,
        (instance) => {
          const { summary, columns, fractions } = auditOf(id, instance);
          assert.ok(summary.holds && fractions);
          missProbabilities(id, instance).forEach((miss, index) => assertClose(columns.cost[index], miss));
          assert.equal(summary.optMisses, missesOf('opt', instance));
          assert.ok(summary.totals.charge.value <= summary.optMisses);
          assertClose(summary.ratio.value, findPolicy(id).bound(instance.cacheSize));
          assertClose(
            sum(columns.cost) + columns.potential.at(-1) + sum(columns.slack),
            summary.ratio.value * sum(columns.charge),
          );
        },
        60,
      );
    });
  }

  it("holds with MARK's potential as printed, on every transition of its state graph for k ≤ 4", () => {
    const mark = findPolicy('mark');
    for (const k of [1, 2, 3, 4]) {
      const graph = new StateGraph(mark, k);
      while (graph.cap < 3 * k) graph.widen(() => true);
      const initial = Array.from({ length: k }, (_, index) => k - 1 - index);
      for (const { from, move } of graph.edges) {
        const requests = [...graph.paths[from], positionAfter(mark, k, graph.paths[from]).moves[move].page];
        assert.ok(auditOf('mark', instanceOf(k, requests, initial)).summary.holds, `k = ${k}: ${requests}`);
      }
    }
  });

  it('fails a wrong proof', () => {
    const { instance } = setupOf(generated('mark-cycle', { k: 3, length: 40 }));
    const start = (observed) => ({ ...PROOFS.get('mark').start(observed), ratio: observed.numbers.harmonic(3) });
    const { summary } = auditOf('mark', instance, { claim: 'MARK is optimal', start });
    assert.deepEqual([summary.holds, summary.violations], [false, 13]);
  });

  it('has no slack on the lazy adversary', () => {
    const { summary } = auditOf('equitable', setupOf(generated('lazy', { k: 5, length: 100 })).instance);
    assert.deepEqual([summary.tightSteps, summary.totals.cost.fraction], [100, '137/3']);
  });

  it('marks the steps that forgive', () => {
    const { instance } = setupOf('@initial a b\n1..6');
    const marks = (id) => auditOf(id, instance).forgiven.map(Number).join('');
    assert.deepEqual(AUDITABLE.map(marks), ['000000', '000010', '010101', '000000', '000000']);
    assert.deepEqual(auditOf('knowledge', instance).fractions.charge.slice(0, 2), ['1', '1/3']);
  });

  it('gives in doubles what it gives in fractions', () => {
    for (const id of AUDITABLE.filter((each) => each !== 'equitable-bounded')) {
      const k = id === 'knowledge' ? 2 : 5;
      const [short, long] = [200, 11_000].map((length) =>
        auditOf(id, setupOf(generated('uniform', { k, length, pages: 4 * k })).instance),
      );
      assert.ok(short.fractions && !long.fractions && long.summary.holds, id);
      short.columns.slack.forEach((slack, index) => assertClose(long.columns.slack[index], slack));
    }
  });

  it('says where it stops, and why', () => {
    const { summary } = auditOf('equitable', setupOf('@k 20000\n1..20005').instance);
    assert.deepEqual(
      [summary.holds, summary.requests, summary.stoppedBecause],
      [true, 20_000, 'the rest would take too long'],
    );
  });

  it('follows equitable-bounded up to the request that resets it, and only when it is chosen', () => {
    const setup = setupOf('@initial a b\n@policies equitable-bounded\n1..40');
    const { holds, requests, stoppedBecause } = auditPolicy(setup, policiesToAudit(setup)[0]).summary;
    assert.deepEqual([holds, requests], [true, 5 * 2 ** 2 * 1.5 - 2]);
    assert.match(stoppedBecause, /reached 30 pages and been reset/);
  });

  it("accounts for MARK's phases as their definition does", () => {
    forAll(instances({ maxK: 4, extraPages: 5, maxLength: 40 }), (instance) => {
      const { cacheSize, initial, requests } = instance;
      const misses = missProbabilities('mark', instance);
      const expected = [{ pages: new Set(initial), cost: 0 }];
      requests.forEach((page, index) => {
        if (!expected.at(-1).pages.has(page) && expected.at(-1).pages.size === cacheSize)
          expected.push({ pages: new Set(), cost: 0, from: index + 1 });
        expected.at(-1).pages.add(page);
        expected.at(-1).cost += misses[index];
      });
      const { phases } = auditOf('mark', instance).summary;
      assert.equal(phases?.count ?? 0, expected.length - 1);
      if (!phases) return;
      phases.listed.forEach(({ from, newPages, cost }, index) => {
        const [before, own] = expected.slice(index);
        assert.deepEqual([from, newPages], [own.from, [...own.pages].filter((page) => !before.pages.has(page)).length]);
        assertClose(cost.value, own.cost);
      });
      assert.ok(phases.holds);
      assert.equal(phases.total.optMisses, missesOf('opt', instance) - (cacheSize - initial.length));
    });
  });

  it('lists a hundred phases, and sums them all', () => {
    const { rows, notes } = phasesTable(auditOf('mark', setupOf('@initial a b\n1..400').instance).summary.phases);
    assert.deepEqual([rows.length, rows.at(-1).cells], [101, ['total', '1–400', '400', '400', '1000', '400']]);
    assert.match(notes.join(), /Σm\/2 = 200 times.*first 100 of 200/);
  });

  it('chooses policies that have a proof, and explains the others', () => {
    assert.deepEqual(policiesToAudit(setupOf('1..9')), ['mark', 'equitable2']);
    assert.deepEqual(policiesToAudit(setupOf('@k 4\n@policies lru\n1..9')), ['equitable', 'equitable2', 'mark']);
    assert.match(auditPolicy(setupOf('1..9'), 'lru').error, /no potential argument/);
    assert.match(auditPolicy(setupOf('@k 1000000000\n1..9'), 'mark').error, /never fill the cache/);
  });

  it('draws any span from the same figures', () => {
    const setup = setupOf(generated('zipf', { k: 2, length: 3000 }));
    const context = { analysis: new PagingAnalysis(setup), progress() {}, memo: (_, create) => create() };
    const { columns, forgiven } = auditOf('equitable2', setup.instance);
    const series = auditSeries(context, { policy: 'equitable2', from: 503, to: 2001 });
    assert.deepEqual(series.edges.slice(0, 3), [502, 510, 520]);
    assertClose(series.means.slack[0], sum(columns.slack.slice(502, 510)) / 8);
    assertClose(series.running.cost.at(-1), sum(columns.cost.slice(0, 2001)));
    assert.equal(series.running.potential[1], columns.potential[509]);
    assert.equal(sum(series.forgiven), sum(forgiven.slice(502, 2001)));
    const steps = auditSteps(context, { policy: 'equitable2', request: 2999 });
    assert.deepEqual([steps[0].request, steps[8].request, steps[8].cost.value], [2992, 3000, columns.cost[2999]]);
  });
});
