import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { analysisOf, createEngine } from '../../../src/analysis/engine';
import { noiseTable } from '../../../src/analysis/noise';
import { carryOut } from '../../../src/analysis/plans';
import { ignoreProgress } from '../../../src/base/progress';
import { policyFilesIn } from '../../../src/own/policy-files';
import { engineWith, load, randomPages, template } from '../own/own-helpers';

const plain = createEngine();
const EXAMPLE = readFileSync('examples/predictions.trace', 'utf8');
const TABLE = 'key,prediction\na,4\nb,9\nc,5\na,inf\nc,inf\n';

const settle = (text, choices = {}, engine = plain) =>
  engine.open(engine.parse(text, { columns: engine.columnsFor(choices) }).trace, { choices });
const open = (...given) => analysisOf(settle(...given));
const resultsOf = (analysis, question = {}) => carryOut(analysis.compare(question));
const missesIn = (analysis) => Object.fromEntries(resultsOf(analysis).map(({ policy, misses }) => [policy, misses]));

describe('predictions in an analysis', () => {
  it('are named only where a policy reads them', () => {
    const without = open(EXAMPLE, { policies: ['lru'] });
    assert.deepEqual([without.summary.predictor, without.summary.views.includes('noise')], [undefined, false]);
    const analysis = open('a b c a b c', { k: 2, policies: ['lru', 'guard'] });
    assert.deepEqual([analysis.summary.predictor, analysis.summary.views.includes('noise')], ['popu', true]);
    const [lru, guard] = resultsOf(analysis);
    // popu says 2 4 6 6 7.5 9 and the truth is 4 5 6 7 7 7.
    assert.deepEqual(
      [lru.predictor, guard.predictor, guard.predictionError, guard.errorToOpt],
      [undefined, 'popu', 4, 1],
    );
    for (const medium of ['terminal', 'panel'])
      assert.match(analysis.resultsTable([lru, guard], medium).notes.join(), /from popu.*η is 4, and η\/OPT is 1\./);
  });

  it('reach a policy that was not chosen', () => {
    const analysis = open(EXAMPLE, { policies: ['lru'] });
    assert.equal(resultsOf(analysis, { policies: ['blind-oracle'] })[0].ratioToOpt, 1);
  });

  it('do what the example says', () => {
    const [good, bad] = [undefined, 'reversed'].map((predictor) => missesIn(open(EXAMPLE, { predictor })));
    assert.deepEqual([good.lru, good['blind-oracle'], good.guard, bad['blind-oracle']], [60, good.opt, good.opt, 60]);
    assert.ok(bad.guard < 45 && bad['leader:blind-oracle+mark'] < 1.05 * bad.mark);
  });

  it('say which draw of noise they hold for', () => {
    const analysis = open(EXAMPLE, { predictor: 'Noisy:3.0', seed: '7', policies: ['blind-oracle'] });
    const results = resultsOf(analysis);
    assert.deepEqual([results[0].predictor, results[0].predictorSeed], ['noisy:3', '7']);
    assert.match(analysis.resultsTable(results, 'terminal').notes.join(), /drawn once, from seed 7/);
  });

  it('come from a column by default, which is then asked for', () => {
    const choices = { k: 2, policies: ['blind-oracle'] };
    const [result] = resultsOf(open(TABLE, choices));
    assert.deepEqual([result.predictor, result.misses, result.predictionError], ['column', 3, 0]);
    const { trace } = plain.parse(TABLE);
    assert.deepEqual(plain.columnsToReread(trace, choices), ['prediction']);
    assert.equal(plain.columnsToReread(trace, { ...choices, predictor: 'popu' }), undefined);
    assert.match(resultsOf(analysisOf(plain.open(trace, { choices })))[0].error, /read without its prediction column/);
    assert.match(resultsOf(open('a b', { ...choices, predictor: 'column' }))[0].error, /has no prediction column/);
  });

  it('warn of a column that cannot hold numbers of requests', () => {
    const { diagnostics } = settle('key,prediction\na,-1\nb,\na,9\n', { policies: ['guard'] });
    assert.match(
      diagnostics.map(({ message }) => message).join(),
      /missing for 1 request.*not in the future for 1 request/,
    );
  });

  it('explain a bad predictor or policy', () => {
    const faults = {
      '@predictor perfekt': /did you mean perfect/,
      '@predictor noisy': /noisy needs a σ/,
      '@predictor noisy:-1': /noisy needs a σ/,
      '@policies leader:lru': /leader needs two policies/,
      '@policies hedge:lru+marc': /Unknown policy "marc"/,
      '@policies equitable2:x': /number of pages/,
    };
    for (const [line, message] of Object.entries(faults)) {
      const [fault] = settle(`${line}\na b`).diagnostics;
      assert.match(fault.message, message);
      assert.ok(fault.range);
    }
  });

  it('are exact at a large k if nothing is drawn, and else sampled and labelled', () => {
    const text = randomPages(1, 6000, 3000).join('\n');
    const [guard, lmarker] = resultsOf(
      open(text, { k: 1500, predictor: 'popu', policies: ['guard', 'lmarker'], runs: 3 }),
    );
    assert.deepEqual([guard.method, lmarker.method], ['sampled', 'sampled']);
    const [perfect] = resultsOf(open(text, { k: 1500, predictor: 'perfect', policies: ['guard'] }));
    assert.deepEqual([perfect.method, perfect.ratioToOpt], ['exact', 1]);
  });
});

describe('the plot of noise', () => {
  it('runs from perfect to reversed, and each point is the result with that predictor', () => {
    const curve = carryOut(plain.noise(open(EXAMPLE), { noise: [5, '0.5'] }));
    assert.deepEqual(
      curve.points.map(({ predictor }) => predictor),
      ['perfect', 'noisy:0.5', 'noisy:5', 'reversed'],
    );
    for (const { predictor, outcomes, errorToOpt } of curve.points) {
      assert.deepEqual(outcomes, resultsOf(open(EXAMPLE, { predictor }), { policies: curve.policies }));
      assert.equal(errorToOpt, outcomes[2].errorToOpt);
    }
    assert.deepEqual(noiseTable(curve).rows[0].cells.slice(0, 3), ['perfect', '0', '3.333']);
  });

  it('needs a policy that reads predictions', () => {
    assert.throws(() => carryOut(plain.noise(open('a b c'))), /None of the policies reads predictions/);
  });
});

describe('own policies', () => {
  const figuresOf = (analysis) =>
    resultsOf(analysis, { steps: true }).map(({ fraction, steps }) => [fraction, [...steps]]);

  it('read predictions, and stand in a combiner as the built-in ones do', async () => {
    const engine = engineWith(await template('predicted'), await template('mark'));
    const text = `@k 3\n@initial 2 1\n@predictor noisy:2\n${randomPages(5, 16, 6).join(' ')}`;
    const ids = (blind, mark) => [blind, `leader:${blind}+${mark}`, `hedge:${mark}+${blind}`];
    const own = ids('./predicted.policy.ts', './mark.policy.ts');
    assert.deepEqual(policyFilesIn({ directives: [] }, own.slice(1)), ['./predicted.policy.ts', './mark.policy.ts']);
    assert.deepEqual(
      figuresOf(open(text, { policies: own }, engine)),
      figuresOf(open(text, { policies: ids('blind-oracle', 'mark') })),
    );
  });

  it('that go wrong in a combiner fail it, and are named', async () => {
    const engine = engineWith(await load('export default class { evict(step) { return step.page; } }'));
    const analysis = open('a b c d', { k: 2, policies: ['leader:lru+./mine.policy.ts'] }, engine);
    for (const { policy, error } of [...resultsOf(analysis), ...analysis.stateAt(4, ignoreProgress).policies]) {
      assert.equal(policy, 'leader:lru+./mine.policy.ts');
      assert.match(error, /^\.\/mine\.policy\.ts: line 1: at request 3/);
    }
  });

  it('that catch the errors of their draws are still randomized', async () => {
    const body = 'try { return random.choice(cache); } catch { return [...cache][0]; }';
    const engine = engineWith(await load(`export default class { evict({ cache, random }) { ${body} } }`, true));
    const [own, random] = resultsOf(open('a b c a b c', { k: 2, policies: ['./mine.policy.ts', 'random'] }, engine));
    assert.equal(own.fraction, random.fraction);
  });

  it('that mention random and never draw are exact at any size', async () => {
    const engine = engineWith(
      await load('export default class { evict({ cache, random }) { for (const page of cache) return page; } }', true),
    );
    const choices = { k: 2000, policies: ['./mine.policy.ts', 'lru'] };
    const [own, lru] = resultsOf(open(randomPages(2, 30_000, 4000).join('\n'), choices, engine));
    assert.deepEqual([own.method, own.misses], ['exact', lru.misses]);
  });
});
