import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createEngine } from '../../../src/analysis/engine';
import { seriesText } from '../../../src/analysis/exports';
import { taskLinesAsRequests } from '../../../src/analysis/servers/declared-names';
import { networkPicture } from '../../../src/analysis/servers/network';
import { serverHoverText } from '../../../src/analysis/servers/server-hover';
import { costSeries, paths, potentialSeries } from '../../../src/analysis/servers/server-series';
import { ignoreProgress } from '../../../src/base/progress';
import { commonPages, completions } from '../../../src/language/completion';
import { lineHints, tints } from '../../../src/language/tints-and-hints';
import { parseTrace } from '../../../src/trace/parse';
import { check, graphs, problems, trees } from './instances';
import { analyse, finishedContext, isWritable, textOf } from './traces';

const LINE = '@metric line\n@servers 0 10\n';
const picture = (text, request, policy) => networkPicture(analyse(text), { request, policy }, ignoreProgress);

describe('the series of a server trace', () => {
  const long = analyse(`${LINE}(4 6 1 9.5 5)*200`);
  const span = { from: 7, to: 993 };

  it('agree with the state at each request', () => {
    const costs = costSeries(long, span, ['greedy']);
    const potential = potentialSeries(long, span, ignoreProgress);
    const { tracks } = paths(long, span, 'double-coverage', ignoreProgress).own;
    costs.edges.forEach((edge, index) => {
      const [, greedy, coverage] = long.stateAt(edge).policies;
      assert.equal(costs.policies[0].totals[index], greedy.total);
      assert.equal(potential.potential[index], coverage.potential.value);
      assert.deepEqual(
        tracks.map(({ at }) => String(at[index])),
        coverage.configurations[0].servers,
      );
    });
  });

  it('cover every place and every step of a bucket', () => {
    const { edges, own } = paths(long, span, 'double-coverage', ignoreProgress);
    const { amortized, allowed } = potentialSeries(long, span, ignoreProgress);
    edges.slice(1).forEach((last, bucket) => {
      const states = Array.from({ length: last - edges[bucket] }, (_, back) => long.stateAt(last - back).policies[2]);
      const heights = states.map(({ configurations }) => Number(configurations[0].servers[1]));
      const sum = (field) => states.reduce((total, { potential }) => total + potential[field], 0);
      assert.deepEqual(
        [own.tracks[1].low[bucket], own.tracks[1].high[bucket]],
        [Math.min(...heights), Math.max(...heights)],
      );
      assert.deepEqual([amortized[bucket], allowed[bucket]], [sum('amortized'), sum('allowed')]);
    });
  });

  it('give the probability that a server stands on each point', () => {
    const { own } = paths(analyse(`${LINE}2.5`), { from: 1, to: 1 }, 'random-slack', ignoreProgress);
    assert.deepEqual(own.marks[0].map(Object.values), [
      [2.5, 1],
      [10, 0.75],
      [0, 0.25],
    ]);
  });

  it('are the same from a run that another thread made', () => {
    const other = analyse(`${LINE}(4 6 1 9.5 5)*200`);
    long.compare();
    other.adopt(structuredClone(long.kept('work-function')));
    const refuse = () => assert.fail('It ran again.');
    assert.deepEqual(other.played('work-function', refuse).totals, long.played('work-function').totals);
    assert.deepEqual(other.stateAt(500), long.stateAt(500));
  });

  it('export as CSV', () => {
    const span = { from: 2, to: 3 };
    const text = seriesText(finishedContext(`${LINE}4 6 1 9.5`), {
      ...span,
      part: span,
      format: 'csv',
      policies: ['greedy'],
    });
    assert.equal(text, 'request,requested,greedy\n2,6,2\n3,1,5\n');
  });
});

describe('the picture of a tree or a graph', () => {
  it('gives each point a spot of its own, and draws a way as long as the move', () => {
    const positive = ({ edges }) => edges.every(({ length }) => length > 0);
    const spaces = fc.oneof(trees(10, 1), graphs(8).filter(positive));
    check(problems(spaces, { servers: [1, 3], requests: 4 }).filter(isWritable), (problem) => {
      const analysis = analyse(textOf(problem));
      const { points, edges, steps } = networkPicture(analysis, { request: 1, policy: 'greedy' }, ignoreProgress);
      assert(points.flatMap(({ x, y }) => [x, y]).every((value) => value > -1e-9 && value < 1 + 1e-9));
      assert.equal(new Set(points.map(({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`)).size, problem.count);
      const lengths = steps.map((step) => {
        const ends = step.map((spot) => points.findIndex(({ x, y }) => x === spot.x && y === spot.y));
        return Math.min(
          ...edges.filter(({ from, to }) => ends.includes(from) && ends.includes(to)).map(({ length }) => length),
        );
      });
      assert(Math.abs(lengths.reduce((a, b) => a + b, 0) - analysis.stateAt(1).policies[1].cost) < 1e-9);
    });
  });

  it('puts a server inside its edge', () => {
    const { servers } = picture('@metric tree\n@edge a b 1\n@edge b c 4\n@servers a c\nb', 1, 'double-coverage');
    assert.deepEqual(
      servers.map(({ y, numbers }) => [y, numbers]),
      [
        [0.5, [1]],
        [0.875, [2]],
      ],
    );
  });

  it('shows the part of a large one that is around the request', () => {
    const edges = Array.from({ length: 500 }, (_, point) => `@edge ${point} ${point + 1}`).join('\n');
    for (const metric of ['tree', 'graph']) {
      const { points, servers, steps, unseen } = picture(
        `@metric ${metric}\n${edges}\n@servers 0 500\n200`,
        1,
        'greedy',
      );
      assert.deepEqual([points.length, points[0].name, servers.length, steps.length, unseen], [13, '194', 1, 6, 1]);
    }
  });
});

describe('a server trace in the editor', () => {
  const hover = (text, request) => {
    const { trace, sourceMap } = parseTrace(text);
    const token = (taskLinesAsRequests(trace) ?? sourceMap).tokenOf(request - 1);
    return serverHoverText(analyse(text), token, ignoreProgress).replaceAll('&emsp;', '').replaceAll('&nbsp;', ' ');
  };

  it('says what each algorithm paid and where its servers stand', () => {
    const text = hover(`${LINE}4 6`, 1);
    assert(text.includes('| double\\-coverage | 8 | 8 | 4, 6 | 0 → 4, 10 → 6 |'), text);
    assert(text.includes('| random\\-slack (expected) | 4.8 | 4.8 | 4, 10 (0\\.6); 0, 4 (0\\.4) |'), text);
  });

  it('adds up a repeat', () => {
    assert.match(hover(`${LINE}(4 6)*3`, 1), /stands for 3 requests[^]*\| greedy \| 8 \| 2 \|/);
  });

  it('keeps names as text', () => {
    const text = hover('@metric uniform\n@servers "[x](y)"\n"<b>|"', 1);
    assert.doesNotMatch(text, /(?<!\\)[<[]/);
  });

  it('takes the task lines for requests when there are no others', () => {
    assert.match(
      hover('@metric line\n@servers 0\n@task x 1=0\n@task y 0=5 3=1', 2),
      /task \*\*y\*\* · costs 5 at 0, 1 at 3/,
    );
  });

  it('tints requests and sums lines by cost', () => {
    const text = `${LINE}0 5\n6*3`;
    const context = finishedContext(text);
    const lines = { policy: 'greedy', firstLine: 0, lastLine: 9 };
    assert.deepEqual(
      lineHints(context, lines).map(({ label }) => label),
      ['greedy pays 5', 'greedy pays 1'],
    );
    assert.deepEqual(
      tints(context, lines).map(({ length }) => length),
      [1, 0, 0, 0, 1],
    );
  });

  it('completes metrics, algorithms, tasks and points', () => {
    const words = (line, ...directives) => completions(line, new Set(directives)).suggestions.map(({ word }) => word);
    assert.deepEqual(words('@metric '), ['line', 'uniform', 'tree', 'graph']);
    assert.deepEqual(words('@policies opt greedy ', 'metric'), [
      'double-coverage',
      'work-function',
      'random-slack',
      'knowledge',
      'cross-polytope-order2',
      'optimal-online',
      'all',
    ]);
    assert.deepEqual(words('@policies opt ', 'metric', 'task'), ['greedy', 'lookahead:1', 'follow:1', 'all']);
    const declared = commonPages({
      ...parseTrace('@metric tree\n@edge a "b c"\n@task t a=1\n'),
      engine: createEngine(),
    });
    assert.deepEqual(
      declared.map(({ word }) => word),
      ['t', 'a', '"b c"'],
    );
  });
});
