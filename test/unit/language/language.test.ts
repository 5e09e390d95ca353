import assert from 'node:assert/strict';
import { createEngine } from '../../../src/analysis/engine';
import { PagingAnalysis } from '../../../src/analysis/paging/paging-model';
import { resolveSetup } from '../../../src/analysis/paging/setup';
import { chance } from '../../../src/base/figures';
import { commonPages, completions } from '../../../src/language/completion';
import { helpAt } from '../../../src/language/directive-help';
import { lineHints, tints } from '../../../src/language/tints-and-hints';
import { occurrences, requestAt } from '../../../src/language/navigation';
import { undecodedText } from '../../../src/language/undecoded';
import { DIRECTIVES } from '../../../src/language/vocabulary.data';
import { parseTrace } from '../../../src/trace/parse';
import { evaluatePolicy, POLICIES } from '../../support/policies';

/** `‸` marks the cursor. */
function open(marked, choices = {}) {
  const before = marked.slice(0, Math.max(0, marked.indexOf('‸'))).split('\n');
  const position = { line: before.length - 1, column: before.at(-1).length };
  const { trace, sourceMap } = parseTrace(marked.replace('‸', ''));
  const { setup } = resolveSetup(trace, choices);
  const outcomes = new Map(setup.policies.map((id) => [id, evaluatePolicy(setup, id, { steps: true })]));
  return {
    position,
    context: {
      engine: createEngine(),
      analysis: new PagingAnalysis(setup),
      trace,
      sourceMap,
      setup,
      outcomes,
      progress() {},
      memo: (_, create) => create(),
    },
  };
}

function hoverMarkdown(marked, choices?) {
  const { context, position } = open(marked, choices);
  const token = context.sourceMap.tokenAt(position);
  return context.analysis.hover(token, context);
}

function hover(marked, choices?) {
  return hoverMarkdown(marked, choices)
    .replace(/\\(.)|\*+|&emsp;/g, '$1')
    .replaceAll('&nbsp;', ' ');
}

describe('hover', () => {
  it('gives the request, the probabilities as fractions, what OPT pays and the layers', () => {
    const text = hover('@initial a b c\n@policies equitable lru\nd e ‸b');
    assert.match(text, /^Request 3 of 3 · page b · k = 3 · free for OPT/);
    assert.match(text, /\| equitable \| 1\/2 \| (b, e|e, b); [dac] \(1\/3\), [dac] \(1\/3\), [dac] \(1\/3\) \|/);
    assert.match(text, /\| lru \| 1 \| b, e, d \|/);
    assert.match(text, /Layers: \(b \| e \| d, a, c\)/);
    assert.match(hover('@initial a b c\nd ‸e b'), /OPT pays/);
  });

  it('sums up the requests of a token in a repeat', () => {
    const text = hover('@k 3\n@policies lru opt\n(a ‸b c d)*10');
    assert.match(text, /^This stands for 10 requests: 2, 6, 10, 14, …, 38/);
    assert.match(text, /\| lru \| 10 \| 1 \| 1 \|/);
    assert.match(text, /Request 2 of 40/);
  });

  it('caps long lists but keeps some probabilities in view', () => {
    const text = hover('@k 100\n@policies equitable2\n1..130 ‸x');
    assert.match(text, /\(0\.\d+\), … \d+ more \|/);
    assert.match(text, /90 more layers/);
    assert.ok(text.length < 1000);
  });

  it('labels sampled figures, and says why a policy did not run', () => {
    const text = hover('@k 4\n@policies mark knowledge\na b c d e ‸a', { method: 'sample', runs: 20 });
    assert.match(text, /mark \(sampled\)/);
    assert.match(text, /shares of 20 runs/);
    assert.match(text, /knowledge \| +\| not run: .*k = 2 or 3/);
  });

  it('escapes every mark in a page name', () => {
    const markdown = hoverMarkdown('"<img src=x>" "[x](command:y)" ‸"a|b\\n# `c`"');
    assert.doesNotMatch(markdown, /(?<!\\)[<>[\]`#]/);
    assert.ok(markdown.includes('\\[x\\]\\(command\\:y\\)'));
  });

  it('never rounds a likelihood to a certainty', () => {
    assert.deepEqual(
      [0, 1e-9, 0.25, 1 - 1e-9, 1].map((value) => chance(value)),
      ['0', '<0.001', '0.25', '>0.999', '1'],
    );
  });

  it('explains directives and their values', () => {
    assert.match(helpAt('@K 3', 1, new Set()).description, /cache size/);
    assert.match(helpAt('@policies opt lookahead:5', 16, new Set()).description, /Competitive ratio/);
    assert.equal(helpAt('@initial lru', 10, new Set()), undefined);
  });
});

describe('tints and inlay hints', () => {
  const lines = { firstLine: 0, lastLine: 9 };

  it('tint by miss probability, and leave hits plain', () => {
    const { context } = open('@initial a b c\n@policies equitable\nd e b b');
    const columns = tints(context, { policy: 'equitable', ...lines }).map((ranges) =>
      ranges.map(({ start }) => start.column),
    );
    assert.deepEqual(columns, [[], [], [4], [], [0, 2]]);
  });

  it('sum up each line, repeats included', () => {
    const { context } = open('@k 2\n@policies lru\na b a\n\nb\n(a b c)*3\nz');
    const hints = lineHints(context, { policy: 'lru', ...lines }).map(({ line, label }) => [line, label]);
    assert.deepEqual(hints, [
      [2, 'lru: 2 of 3 miss'],
      [4, 'lru: hit'],
      [5, 'lru: 7 of 9 miss'],
      [6, 'lru: miss'],
    ]);
  });

  it('keep the word "sampled" inside what the editor shows', () => {
    const { context } = open('@policies equitable-bounded\n(1..5)*4000', { method: 'sample', runs: 2 });
    const [{ label }] = lineHints(context, { policy: 'equitable-bounded', ...lines });
    assert.ok(label.endsWith('(sampled)') && label.length <= 43, label);
  });
});

describe('navigation', () => {
  it('finds the other requests of a page in any spelling, and in ranges', () => {
    const { context, position } = open('‸7 8 007 5..9 77');
    assert.deepEqual(
      occurrences(context, position).map(({ start }) => start.column),
      [0, 4, 8],
    );
  });

  it('stays on the current round of a repeat', () => {
    const { context, position } = open('(a ‸b)*3');
    assert.deepEqual(
      [undefined, 4, 5].map((current) => requestAt(context, { position, current })),
      [2, 4, 2],
    );
  });

  it('takes the nearest request on the line', () => {
    const { context, position } = open('a b   ‸  c');
    assert.equal(requestAt(context, { position }), 2);
  });
});

describe('completion', () => {
  const words = (line) => completions(line, new Set()).suggestions.map(({ word }) => word);

  it('offers only directives that the engine knows', () => {
    assert.equal(words('@').length, DIRECTIVES.length);
    for (const { word } of DIRECTIVES.filter(({ word }) =>
      ['k', 'policies', 'initial', 'seed', 'warmup'].includes(word),
    )) {
      const { diagnostics } = resolveSetup(parseTrace(`@${word} 1\na b`).trace);
      assert.ok(!diagnostics.some(({ message }) => /Unknown directive/.test(message)), word);
    }
  });

  it('offers the policies that are not listed yet, and nothing in a comment', () => {
    assert.deepEqual(words('@policies opt l'), [
      ...POLICIES.map(({ id }) => id).filter((id) => id !== 'opt'),
      'all',
      'production',
    ]);
    assert.deepEqual(words('a b # @'), []);
  });

  it('offers pages as they must be typed, commonest first', () => {
    assert.equal(completions('@initial ', new Set()).suggestions, 'pages');
    const pages = commonPages(open('a "b c" "b c"').context).map(({ word, description }) => [word, description]);
    assert.deepEqual(pages, [
      ['"b c"', '2 requests'],
      ['a', '1 request'],
    ]);
  });
});

it('warns where the editor failed to decode a character', () => {
  assert.deepEqual(undecodedText('a\ncaf\ufffd')[0].range.start, { line: 1, column: 3 });
  assert.deepEqual(undecodedText('café'), []);
});
