import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createContext, runInContext } from 'node:vm';
import { transformSync } from 'esbuild';
import { root } from '../../scripts/lib/run.mjs';
import { analysisOf, createEngine } from '../../src/analysis/engine';
import { carryOut } from '../../src/analysis/plans';
import * as library from '../../src/index';
import { BUILT_IN_POLICIES } from '../../src/paging/built-in-policies';
import { builtFile, cli } from '../support/cli';

const TEXTBOOK = '@k 3\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';
const LINE = '@metric line\n@servers 0 10\n4 6 4 6 -1.5\n';
/** For what loads a part of the build on first use. */
const built = () => createRequire(__filename)(builtFile('index.js'));
const plain = (value) => JSON.parse(JSON.stringify(value));

function json(args, input = '') {
  const { trace, warnings, ...rest } = JSON.parse(cli([...args, '--json'], input).stdout);
  assert.ok(!warnings?.length && trace !== null);
  return args[0] === 'ratio' ? { ...rest, trace } : rest;
}

describe('the library gives what the command line prints', () => {
  const { audit, compare, convert, diffuse, generate, listPolicies, lookahead, offset, parseTrace, ratio, stateAt } =
    library;

  it('for run, at and policies, in every model', () => {
    assert.deepEqual(
      plain(compare(parseTrace(TEXTBOOK), { sizes: [2, '50%'] })),
      json(['run', '-', '-k', '2,50%'], TEXTBOOK).results,
    );
    assert.deepEqual(plain(compare(parseTrace(LINE))), json(['run', '-'], LINE).results);
    assert.deepEqual(plain(stateAt(parseTrace(LINE), 2)), json(['at', '-', '2'], LINE));
    const { policies, serverPolicies } = json(['policies']);
    assert.deepEqual(plain([listPolicies(), listPolicies(parseTrace(LINE))]), [policies, serverPolicies]);
  });

  it('for the theory commands', () => {
    assert.deepEqual(plain(ratio('lru', { k: 3, optSize: 2 })), json(['ratio', 'lru', '-k', '3', '--opt-size', '2']));
    assert.deepEqual(
      plain(diffuse({ k: 2, epsilon: '1/3', policy: 'fifo', strategy: true })),
      json(['diffuse', '-k', '2', '--epsilon', '1/3', '-p', 'fifo', '--strategy']),
    );
    assert.deepEqual(plain(ratio('mark', { k: 2, cap: 5 })), json(['ratio', 'mark', '-k', '2', '--cap', '5']));
    assert.deepEqual(plain(diffuse({ k: 2, epsilon: 0.25 })), json(['diffuse', '-k', '2', '--epsilon', '1/4']));
    assert.deepEqual(
      plain(offset([['a'], ['b', 'c'], ['d']], { configuration: ['a', 'b', 'x'] })),
      json(['offset', 'a|b,c|d', '--configuration', 'a,b,x']),
    );
    assert.deepEqual(
      plain(lookahead(parseTrace(TEXTBOOK), { lengths: [0, 2] })),
      json(['lookahead', '-', '--lengths', '0,2'], TEXTBOOK),
    );
    const [printed] = json(['audit', '-', '-p', 'equitable'], TEXTBOOK).results;
    const [audited] = audit(parseTrace(TEXTBOOK), { policies: ['equitable'] });
    assert.deepEqual(plain({ ...audited, steps: audited.steps.map(({ slack }) => slack.value) }), {
      ...printed,
      steps: printed.steps.map(({ slack }) => slack),
    });
  });

  it('for generate and convert', () => {
    const flags = ['-k', '5', '-n', '30', '--seed', '7', '--set-size', '4', '--phase-length', '10'];
    assert.equal(
      generate('working-set', { k: 5, length: 30, seed: 7, setSize: 4, phaseLength: 10 }),
      cli(['generate', 'working-set', ...flags]).stdout,
    );
    assert.equal(convert(parseTrace(TEXTBOOK)), cli(['convert', '-'], TEXTBOOK).stdout.replace(/^#.*\n/, ''));
  });

  it('takes names of several letters as they are, and refuses bad arguments', () => {
    assert.deepEqual(
      offset([['ab'], ['c|d', 'e f']]).layers.map(({ pages }) => pages),
      [['ab'], ['c|d', 'e f']],
    );
    const faults = [
      () => ratio('lru', { k: 2.5 }),
      () => ratio('lur', { k: 2 }),
      () => diffuse({ k: 2, epsilon: 2 }),
      () => generate('loop', { exponent: 1 }),
      () => offset([['a'], ['a']]),
      () => lookahead(parseTrace(TEXTBOOK), { lengths: [-1] }),
      () => compare(parseTrace(TEXTBOOK), { sizes: [3, 0] }),
    ];
    for (const fault of faults) assert.throws(fault, library.InputError, String(fault));
  });
});

describe('the engine', () => {
  const QUESTIONS = `[
    lab.compare(lab.parseTrace(${JSON.stringify(TEXTBOOK)}), { steps: true }).map(({ fraction }) => fraction),
    lab.compare(lab.parseTrace('(1..9 3..6)*999'), { k: 5, method: 'sample', runs: 2, steps: true }).map(({ misses }) => misses),
    lab.compare(lab.parseTrace(${JSON.stringify(LINE)}), { steps: true }).map(({ cost }) => cost),
    lab.stateAt(lab.parseTrace('a b c'), 3).layers,
    lab.ratio('lru', { k: 2 }).fraction,
  ]`;

  for (const file of ['index.js', 'browser.mjs']) {
    it(`runs from ${file} with no SharedArrayBuffer and nothing of Node`, () => {
      const module = { exports: {} };
      const context = createContext({ module, TextEncoder, TextDecoder, atob });
      runInContext('delete globalThis.SharedArrayBuffer', context);
      runInContext(transformSync(readFileSync(builtFile(file), 'utf8'), { format: 'cjs' }).code, context);
      const answers = runInContext(`const lab = module.exports; ${QUESTIONS}`, context);
      assert.deepEqual(plain(answers), new Function('lab', `return ${QUESTIONS}`)(library));
      assert.deepEqual(plain(answers[0]), ['9', '12', '15', '38/3', '269/20']);
    });
  }

  it('takes a policy that it is given like one of its own', () => {
    const mine = { ...BUILT_IN_POLICIES.get('fifo'), id: 'mine' };
    const engine = createEngine({ policies: BUILT_IN_POLICIES.with(mine) });
    const { trace } = engine.parse(`@policies mine\n${TEXTBOOK}`);
    const analysis = analysisOf(engine.open(trace));
    assert.equal(carryOut(analysis.compare({}))[0].misses, 15);
    assert.equal(analysis.stateAt(4, () => {}).policies[0].miss, 1);
    assert.equal(engine.ratio('mine', { k: 3 }).fraction, '3');
    assert.match([...engine.generate({ kind: 'cruel', options: { policy: 'mine' } })].join(''), /@policies.* mine/);
    assert.match(createEngine().open(trace).diagnostics[0].message, /Unknown policy "mine"/);
  });
});

it('the scripted experiment finds the theorems', () => {
  builtFile('index.js');
  const output = execFileSync(process.execPath, ['examples/experiment.mjs'], { cwd: root, encoding: 'utf8' });
  assert.match(output, /^2 +2 +2 +3\/2\n3 +3 +8\/3 +11\/6$/m);
  assert.match(output, /500 requests: 0 violations/);
});

describe('the library with sizes', () => {
  const LOG = `${root}/examples/sizes/access.log`;
  const choices = { capacity: '1MiB', policies: ['lru', 'gdsf', 'redis-lru'], rank: true, hitRatio: true };
  const flags = ['--capacity', '1MiB', '-p', 'lru,gdsf,redis-lru'];

  it('gives what the command line prints, from a file or a text', async () => {
    const { compare, curve, parseTrace, readTraceFile, smallestCache, stateAt } = built();
    const { results } = json(['run', LOG, ...flags, '--rank', '--hit-ratio']);
    const fromText = parseTrace(readFileSync(LOG, 'utf8'));
    for (const trace of [await readTraceFile(LOG, choices), fromText])
      assert.deepEqual(plain(compare(trace, choices)), results);
    const lru = { capacity: '1MiB', policies: ['lru'] };
    assert.deepEqual(
      plain(smallestCache(fromText, '20%', lru)),
      json(['curve', LOG, '--bytes', '--target', '20%', '-p', 'lru']),
    );
    assert.equal(curve(fromText, lru).outcomes.at(-1).misses, fromText.distinct);
    assert.equal(stateAt(fromText, 1, lru).capacity, 2 ** 20);
  });

  it('says how to read a file for a capacity', async () => {
    const { compare, readTraceFile } = built();
    const trace = await readTraceFile(LOG);
    assert.throws(() => compare(trace, choices), /readTraceFile\(path, choices\)/);
  });
});

describe('the library with a class', () => {
  const { compare, differ, generate, parseTrace, PolicyError, ratio, stateAt } = library;
  // It evicts the most recent page, whatever its name says.
  class Lru {
    evict({ cache }) {
      return [...cache].at(-1);
    }
  }

  it('takes it wherever it takes an id, and never for the built-in policy of its name', () => {
    const [own, mru, lru] = compare(parseTrace(TEXTBOOK), { policies: [Lru, 'mru', 'lru'] });
    assert.deepEqual([own.policy, own.misses, lru.misses], ['own-Lru', mru.misses, 12]);
    assert.notEqual(own.misses, 12);
    const [ownState, mruState] = stateAt(parseTrace(TEXTBOOK), 9, { policies: [Lru, 'mru'] }).policies;
    assert.deepEqual(ownState.cached, mruState.cached);
    assert.equal(ratio(Lru, { k: 2 }).unbounded, true);
    assert.equal(differ(Lru, 'mru', { k: 2 }).outcome, 'same');
    assert.deepEqual(differ(Lru, 'lru', { k: 2 }).requests?.length, 4);
    assert.equal(compare(parseTrace(generate('cruel', { policy: Lru, length: 9 })), { policies: [Lru] })[0].misses, 9);
  });

  it('reports its mistakes', () => {
    class Wrong {
      evict({ page }) {
        return page;
      }
    }
    assert.equal(compare(parseTrace(TEXTBOOK), { policies: [Wrong] })[0].mistake.request, 4);
    assert.throws(() => ratio(Wrong, { k: 2 }), PolicyError);
  });

  it('opens no policy file', () => {
    const [lru, named] = compare(parseTrace(`@policies lru ./media/policies/mark.policy.ts\n${TEXTBOOK}`));
    assert.equal(lru.misses, 12);
    assert.match(named.error, /opens no policy files/);
    assert.throws(() => ratio('./media/policies/mark.policy.ts', { k: 2 }), /opens no policy files/);
  });
});

it('the built library solves a metric, and rates a server algorithm on it', async () => {
  const { checkCertificate, compare, optimal, parseTrace, ratio } = built();
  const trace = parseTrace('@metric uniform\n@servers a b\nc a');
  const { fraction, certificate } = await optimal(trace);
  assert.deepEqual([fraction, checkCertificate(certificate)], ['3/2', []]);
  assert.equal(compare(trace, { policies: ['optimal-online'] })[0].fraction, '3/2');
  assert.equal(ratio('work-function', { on: trace }).fraction, '2');
});
