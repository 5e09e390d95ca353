import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ServerRuns } from '../../../src/analysis/servers/server-runs';
import { resolveServerSetup } from '../../../src/analysis/servers/server-setup';
import { parseTrace } from '../../../src/trace/parse';
import { check } from './instances';
import { analyse, costs, diagnose } from './traces';

const LINE = '@metric line\n@servers 0 10\n';
const PATH = '@metric tree\n@edge a b 1\n@edge b c 2\n@servers a\n';
const STATES = '@metric uniform\n@servers a\n@states a b\n';

describe('a faulty server trace', () => {
  const errors: [string, RegExp][] = [
    ['@metric ‹lien›\n@servers 0\n1', /Unknown metric "lien"; did you mean line/],
    ['‹@metric›\n@servers 0\n1', /takes one value/],
    ['‹@servers› 0\n1', /needs a line such as @metric/],
    ['‹@metric› line\n1', /where the servers start/],
    ['@metric ‹graph›\n@servers a\na', /needs its edges/],
    [`${LINE}‹@metric› line\n1`, /given twice/],
    [`${LINE}‹@polices› opt\n1`, /did you mean @policies/],
    [`${LINE}‹@initial› 1\n1`, /is for paging/],
    [`${LINE}‹@warmup› 1\n1 2`, /is for paging/],
    [`${LINE}@k ‹3›\n1`, /which is 2, not "3"/],
    [`${LINE}‹@edge› 0 10 1\n1`, /needs @metric tree or graph/],
    [`${LINE}‹@states› 0\n1`, /has no @task/],
    [`${LINE}@policies ‹lru›\n1`, /Unknown policy "lru"; the policies are opt, greedy/],
    [`${LINE}@policies ‹follow:2›\n1`, /is for task systems/],
    [`${LINE}1 (2 3)*4\n5 ‹x› x`, /is a number, not "x"/],
    [`${LINE}1 ‹1e20›`, /too large/],
    [`${LINE}1 ‹-1e999›`, /too large/],
    [`${LINE}(1 2)*500000 ‹3›`, /limit is 1,000,000 requests/],
    [`@metric line\n@servers ${'0 '.repeat(100)}‹0›\n1`, /limit is 100 servers/],
    [`${PATH}a b\nc ‹z›`, /Unknown point "z"; no @edge names it/],
    ['@metric graph\n@edge a b\n@servers a ‹q›\nb', /Unknown point "q"/],
    [`${PATH}‹@edge c a 5›\na`, /closes a cycle/],
    [`${PATH}‹@edge b a 1›\na`, /closes a cycle/],
    [`${PATH}‹@edge x y 5›\n@edge y z 1\na`, /tree is disconnected: no path joins "x" to "a"/],
    ['@metric graph\n@edge a b\n‹@edge x y›\n@servers a\nb', /graph is disconnected/],
    [`${PATH}@edge c d ‹-3›\na`, /cannot be negative/],
    [`${PATH}@edge c d ‹far›\na`, /must be a number/],
    [`${PATH}@edge c d 1 ‹2›\na`, /two points and a length/],
    [`${PATH}@edge c ‹c› 1\na`, /to itself/],
    [`${PATH}@task t a=1 ‹z›=2`, /Unknown point "z"/],
    [`${STATES}@task t ‹c›=2`, /Unknown state "c"/],
    [`${STATES}@task t 1 2 ‹3›`, /one cost for each state: 2, not 3/],
    [`${STATES}@task t 1 ‹-2›`, /cannot be negative/],
    [`${STATES}@task ‹t› inf ∞`, /cannot be served/],
    [`${STATES}@task ‹a=1› b=2`, /takes a name/],
    [`${STATES}@task t a=1 ‹a=2›`, /two costs/],
    [`${STATES}@task t a=1 ‹2›`, /a state and its cost/],
    [`${STATES}@task t 1 2\n@task ‹t› 2 1`, /defined twice/],
    [`${STATES}@task work 1 2\nwork ‹wrok›`, /Unknown task "wrok"; did you mean work/],
    [`${STATES}@task t 1 2\n@policies ‹follow›`, /needs a length/],
    [`${STATES}@task t 1 2\n@policies ‹work-function›`, /is for the k-server problem/],
    ['@metric uniform\n@servers a\n@task t ‹1› 2', /need an @states line/],
    ['@metric uniform\n@servers a\n@task t a=1 ‹*=2›', /needs an @states line/],
    ['@metric uniform\n@servers a ‹b›\n@task t a=1', /one server/],
  ];
  for (const [marked, message] of errors) {
    it(`has an error at the spot: ${message.source} (${/‹(.*)›/.exec(marked)[1]})`, () => {
      const diagnostic = diagnose(marked);
      assert.equal(diagnostic.severity, 'error');
      assert.match(diagnostic.message, message);
    });
  }

  it('warns at a policy that does not apply or is over its limit, and runs the others', () => {
    const uniform = '@metric uniform\n@servers a b\n@policies opt ‹double-coverage›\nc';
    assert.match(diagnose(uniform).message, /needs @metric line or tree/);
    assert.match(diagnose(`${LINE}@policies greedy ‹work-function›\n1..3000`).message, /limited to 2,500 requests/);
    assert.equal(costs(uniform.replace(/[‹›]/g, '')).opt, 1);
  });

  it('warns when it must round', () => {
    assert.match(diagnose(`${LINE}1 ‹0.30000000000000004›`).message, /rounded to 12 decimal places/);
    assert.equal(costs(`${LINE}0.30000000000000004`).opt, 0.3);
  });

  it('gives an error or a setup that runs, whatever its lines are', () => {
    const word = fc.constantFrom(...'a b 0 1 -1 .5 1e400 inf t a=1 b=inf *=0 = 0=2 line tree graph uniform'.split(' '));
    const name = fc.constantFrom('@edge', '@edge a b', '@servers', '@states', '@task', '@task t', '@metric', '');
    const line = fc.tuple(name, fc.array(word, { maxLength: 3 })).map(([first, rest]) => [first, ...rest].join(' '));
    let ran = 0;
    const start = fc.constantFrom(LINE, PATH, STATES, '@metric line\n@servers 0\n', '@metric graph\n');
    const runIfSound = ([header, lines]) => {
      const { trace, sourceMap } = parseTrace(header + lines.join('\n'));
      const { setup, diagnostics } = resolveServerSetup(trace, { sourceMap });
      if (!setup) return assert(diagnostics.some(({ severity, range }) => severity === 'error' && range));
      for (const { cost } of new ServerRuns(setup).compare()) assert(cost >= 0 && cost < Infinity);
      ran++;
    };
    check(fc.tuple(start, fc.array(line, { maxLength: 3 })), runIfSound, 4000);
    assert(ran > 200);
  });
});

describe('a server trace', () => {
  it('runs every algorithm that applies, unless it names some', () => {
    assert.deepEqual(Object.keys(costs(`${LINE}4`)), [
      'opt',
      'greedy',
      'double-coverage',
      'work-function',
      'random-slack',
    ]);
    assert.deepEqual(Object.keys(costs('@metric uniform\n@servers a\nb')), ['opt', 'greedy', 'work-function']);
    assert.deepEqual(Object.keys(costs(`${LINE}@policies Greedy greedy\n4`)), ['greedy']);
  });

  it('lets choices win over directives', () => {
    assert.deepEqual(costs(`${LINE}@policies opt\n4`, { policies: ['greedy'], initial: ['3.5'] }), { greedy: 0.5 });
  });

  it('adds and ties decimals exactly', () => {
    // In doubles, 0.3 − 0.2 is less than 0.2 − 0.1.
    const { policies } = analyse('@metric line\n@servers 0.1 0.3\n@policies greedy\n0.2').stateAt(1);
    assert.deepEqual(policies[0].configurations[0].servers, ['0.2', '0.3']);
    assert.equal(costs('@metric tree\n@edge a b 0.1\n@edge b c 0.2\n@servers a\nc').opt, 0.3);
  });

  it('takes a number in any spelling as one point', () => {
    assert.equal(costs('@metric line\n@servers 1.50\n1.5 +1.5 15e-1 01.5').opt, 0);
    assert.equal(costs('@metric line\n@servers 0\n0x10 −2 -2..0').opt, 36);
    assert.equal(costs('@METRIC Graph\n@edge 01 2.0 7\n@servers 1\n2').opt, 7);
  });

  it('reads tasks in a row, by state and with a default alike', () => {
    const header = '@metric line\n@servers 0\n@states 0 1 5\n';
    const expected = { opt: 5.5, greedy: 5.5, 'lookahead:1': 5.5, 'follow:1': 5.5 };
    assert.deepEqual(costs(`${header}@task x inf inf 0.5\n@task y 9 9 0\nx y`), expected);
    assert.deepEqual(costs(`${header}@task x 5=0.5\n@task y "5" = 0 *=9\nx y`), expected);
  });

  it('serves each task once, in order, when no requests follow', () => {
    const header = `${STATES}@task x 5 0\n@task y 0 5\n`;
    assert.deepEqual(costs(header), costs(`${header}x y`));
    assert.equal(costs(header).opt, 2);
  });
});
