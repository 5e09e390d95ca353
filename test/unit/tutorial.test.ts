import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.mjs';
import { parseTrace } from '../../src/trace/parse';
import { cli } from '../support/cli';

const read = (path) => readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');
const TUTORIAL = read('docs/tutorial.md');

function run(command) {
  const args = command
    .split(' ')
    .map((word) => (word.startsWith('examples/') ? join(root, word) : word.replaceAll('"', '')));
  const { status, stdout, stderr } = cli([...args, '--json']);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

const of = ({ results }, id) => results.find(({ policy }) => policy === id);

function ratioPhrase({ policy, fraction, tight }) {
  assert.ok(tight, 'the search found only a lower bound');
  return [RegExp(`${policy.toUpperCase()}'s ratio is ${fraction}[,.] `)];
}

/** What the text after each command must say, given what the command printed. */
const PHRASES = {
  'run examples/textbook.trace -p fifo,lru': (output) => [
    `loaded first, and misses ${of(output, 'fifo').misses} times`,
    `least recently, and misses ${of(output, 'lru').misses} times`,
    `farthest away, and misses ${of(output, 'lru').misses / of(output, 'lru').ratioToOpt} times`,
  ],
  'ratio lru -k 3': ratioPhrase,
  'ratio mark -k 3': ratioPhrase,
  'run examples/theorems/yao-lower-bound.trace -p lru,fifo,mark'(output) {
    const [lru, fifo, mark] = ['lru', 'fifo', 'mark'].map((id) => of(output, id).ratioToOpt.toFixed(2));
    return [
      `these ${output.trace.requests} random requests`,
      `LRU misses ${lru} times as often as OPT, FIFO ${fifo} times and MARK ${mark} times`,
    ];
  },
  'at examples/textbook.trace 4 -p equitable': ({ page, layers, policies: [{ cachedFractions: held }] }) => [
    `just loaded page ${page} `,
    `they are (${layers.join(' | ')})`,
    `page 2 with probability ${held[2]}, page 1 with ${held[1]}, page 0 with ${held[0]} and page 7 with ${held[7]}.`,
  ],
  'offset "2|1,0|7"'({ strategies: { count, listed } }) {
    const missOf = (requests) => {
      const { stdout } = cli(
        ['at', '-', `${requests.length + 4}`, '-k', '3', '-p', 'equitable', '--json'],
        `7 0 1 2 ${requests.join(' ')}`,
      );
      return JSON.parse(stdout).policies[0].missFraction;
    };
    return listed.map(
      ({ requests, equitable }) =>
        `There are ${count} lazy strategies, and each costs EQUITABLE ${equitable.fraction}: the first request misses ` +
        `with probability ${missOf(requests.slice(0, 1))}, and the second with ${missOf(requests)}.`,
    );
  },
  'audit examples/textbook.trace -p equitable'({ results: [{ holds, requests, totals, ratio, optMisses, steps }] }) {
    assert.ok(holds);
    // The table of the three kinds of request.
    for (const { optPays, cost, potentialChange } of steps)
      assert.ok(
        optPays ? cost === 1 && potentialChange < ratio.value - 1 + 1e-9 : Math.abs(cost + potentialChange) < 1e-9,
      );
    return [
      `holds on all ${requests} requests`,
      `has ${totals.cost.value} expected misses, where ${ratio.fraction} × ${optMisses} = ${ratio.value * optMisses} are`,
    ];
  },
  'ratio equitable -k 3': ratioPhrase,
};

describe('the tutorial', () => {
  const steps = TUTORIAL.split('```sh\npaging-lab ')
    .slice(1)
    .map((part) => ({ command: part.split('\n')[0], text: part.replace(/\s+/g, ' ') }));

  it('has the commands that are checked here, and no others', () =>
    assert.deepEqual(
      steps.map(({ command }) => command),
      Object.keys(PHRASES),
    ));

  it('shows the trace that it runs', () => {
    const [shown, real] = [TUTORIAL.split('```')[1], read('examples/textbook.trace')];
    const [a, b] = [shown, real].map((text) => parseTrace(text).trace.requests);
    assert.deepEqual(a, b);
    for (const text of [shown, real]) assert.match(text, /^@k 3$/m);
  });

  for (const { command, text } of steps) {
    it(`gives the figures of ${command}`, () => {
      for (const phrase of PHRASES[command](run(command)))
        assert.ok(phrase instanceof RegExp ? phrase.test(text) : text.includes(phrase), `it should say: ${phrase}`);
    });
  }
});
