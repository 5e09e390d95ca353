import assert from 'node:assert/strict';
import { sharedMemory } from '../../../src/base/memory';
import { Random } from '../../../src/base/seeded-random';
import { readTraceBytes } from '../../../src/io/read-bytes';
import { TraceBuilder } from '../../../src/trace/builder';
import { FORMATS } from '../../../src/trace/formats/all-formats';
import { isWrappedList } from '../../../src/trace/formats/detect';
import { Sample } from '../../../src/trace/rows/sample';
import { resolveSettings } from '../../../src/trace/settings';
import { NumberRun } from '../../../src/trace/language/number-run';
import { packTrace, unpackTrace } from '../../../src/trace/pack';
import { parseTrace } from '../../../src/trace/parse';
import { readTrace } from '../../../src/trace/read';

describe('a long run of numbers', () => {
  for (const [separator, longest] of Object.entries({ '\n': 7, '\r\n': 8, ' ': 8, ', ': 9, ',': 5 })) {
    it(`is read by value, whatever their lengths, with ${JSON.stringify(separator)} between them`, async () => {
      const random = new Random(separator);
      // The rare long number hands the rest of a chunk to the slower scanners.
      const digits = () => 1 + random.below(random.below(20_000) === 0 ? 14 : longest);
      const words = Array.from({ length: 150_000 }, () =>
        Array.from({ length: digits() }, () => random.below(10)).join(''),
      );
      const { trace, diagnostics } = await readTraceBytes(Buffer.from(`@k 3\n${words.join(separator)}`));
      const ids = new Map();
      const expected = words.map((word) => ids.get(Number(word)) ?? ids.set(Number(word), ids.size).size - 1);
      assert.deepEqual(diagnostics, []);
      assert.deepEqual(trace.requests, Int32Array.from(expected));
      assert.ok([...ids].every(([value, id]) => trace.names.nameOf(id) === String(value)));
    });
  }

  it('reads, whatever interrupts it, as the general scanner does, and reports at the same places', async () => {
    const separators = [' ', '\n', '\r\n', ',', ', '];
    const oddities = [
      '  ',
      '\r',
      ',,',
      ' ,',
      ',\n',
      '\n\n',
      '\t',
      ';',
      ' # 1 2\n',
      '*2 ',
      'x ',
      '/ ',
      ': ',
      ' é ',
      '.5 ',
      ' 123456789 ',
      '123456789 ',
      '00000000',
      ' 16777216 ',
      ' 99999999 ',
      ' ) ',
      ' (1 2)*3 ',
      ' \x01 ',
      ' 3..5 ',
    ];
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random('interrupted', seed);
      const pick = (choices) => choices[random.below(choices.length)];
      const usual = seed < separators.length ? [separators[seed]] : separators;
      const rarity = [150, 1500, 15_000][seed % 3];
      const words = Array.from({ length: 100_000 }, (_, index) => {
        const isOdd = index > 20_000 && random.below(rarity) === 0;
        return `${random.below(10 ** (1 + random.below(6)))}${pick(isOdd ? oddities : usual)}`;
      });
      const text = `@k 3\n@format trace\n${words.join('')} )`;
      const [fast, general] = [await readTraceBytes(Buffer.from(text)), parseTrace(text)];
      assert.deepEqual(fast.trace.requests, general.trace.requests);
      const namesOf = ({ trace }) => Array.from({ length: trace.distinct }, (_, page) => trace.names.nameOf(page));
      assert.deepEqual(namesOf(fast), namesOf(general));
      assert.ok(general.diagnostics.length > 0);
      assert.deepEqual(fast.diagnostics, general.diagnostics);
    }
  });

  it('ends where a regular expression does, wherever in a block that is', () => {
    const random = new Random('ends');
    const pick = (choices) => choices[random.below(choices.length)];
    const builder = new TraceBuilder();
    builder.reserve(1 << 20);
    const run = new NumberRun(builder);
    const separators = [' ', '\n', '\r\n', ',', ', '];
    const number = () => String(random.below(10 ** (1 + random.below(8))));
    const numbers = (count) => Array.from({ length: count }, () => number() + pick(separators)).join('');
    for (let round = 0; round < 3000; round++) {
      const oddity = pick(['123456789', `1${String.fromCharCode(random.below(256))}`, '1\r2', '1,', '1 ', '']);
      const text = `${numbers(32 + random.below(60))}${oddity}${pick(separators)}${numbers(30)}${'x'.repeat(99)}`;
      const matches = [...text.matchAll(/(\d{1,8})(?:\r\n|\n|, |,| )/gy)];
      const read = matches.map(([whole]) => whole).join('');
      const { length } = builder;
      assert.equal(run.scan(Buffer.from(text, 'latin1'), 0), read.length, text);
      assert.deepEqual([run.lines, run.lineStart], [read.split('\n').length - 1, read.lastIndexOf('\n') + 1]);
      assert.deepEqual(
        Array.from(builder.requests.subarray(length, builder.length), (page) => builder.pages.nameOf(page)),
        matches.map(([, digits]) => String(Number(digits))),
      );
    }
  });

  it('is read to its last number, wherever the chunks end', async () => {
    const numbers = Array.from({ length: 40_000 }, (_, index) => (index * index) % 100_003);
    for (const ending of ['', '\n', ' x', ' # end']) {
      for (const count of [3000, 40_000]) {
        const text = `@k 3\n${numbers.slice(0, count).join(' ')}${ending}`;
        const bytes = Buffer.from(text);
        for (const cut of [1, 2, 7, 31, 33, 5000]) {
          const { trace } = await readTrace([bytes.subarray(0, -cut), bytes.subarray(-cut)]);
          assert.deepEqual(trace.requests, parseTrace(text).trace.requests, `${count}, ${cut}, "${ending}"`);
        }
      }
    }
  });

  it('is read to its end when it is as dense as can be, and comes with no size', async () => {
    const random = new Random('dense');
    const digits = Array.from({ length: 700_000 }, () => random.below(10));
    const { trace } = await readTrace([Buffer.from('@k 3\n'), Buffer.from(digits.join(' '))]);
    assert.deepEqual(
      Array.from(trace.requests, (page) => Number(trace.names.nameOf(page))),
      digits,
    );
  });
});

it('names every page of a large trace that mixes small numbers, large ones and words', async () => {
  const words = Array.from({ length: 200_000 }, (_, index) =>
    index % 50_000 === 49_000 ? `w${index}` : String(index % 997 === 0 ? 2 ** 40 + index : 200_000 - 1 - index),
  );
  const { trace } = await readTraceBytes(Buffer.from(`@k 3\n${words.join(' ')}`), { memory: sharedMemory });
  const { names } = unpackTrace(structuredClone(packTrace(trace)));
  assert.ok(names.table.direct.buffer instanceof SharedArrayBuffer);
  assert.equal(trace.distinct, words.length);
  assert.ok(
    words.every((word, id) => names.nameOf(id) === word && trace.names.nameOf(id) === word && names.idOf(word) === id),
  );
});

it('takes a wrapped list for the language at once only where no format would claim it', () => {
  const random = new Random('wrapped');
  let taken = 0;
  for (let round = 0; round < 150; round++) {
    const [least, spread, digits] = [11 + random.below(20), 1 + random.below(8), 1 + random.below(9)];
    const number = () => random.below(10 ** (1 + random.below(digits)));
    // A table may start with a time, and have a code or a size beside it.
    const starts = [() => [], (row) => [row], (row) => [row, number(), 1 + number()], () => [random.below(3)]][
      round % 4
    ];
    const lineOf = (row) => [...starts(row), ...Array.from({ length: least + random.below(spread) }, number)].join(' ');
    const sample = new Sample(Buffer.from(Array.from({ length: 400 }, (_, row) => lineOf(row)).join('\n')));
    if (!isWrappedList(sample)) continue;
    taken++;
    const claims = FORMATS.filter(
      (format) => !format.isBinary && format.recognize(sample, resolveSettings({}, [])) !== 'no',
    );
    assert.deepEqual(
      claims.map(({ name }) => name),
      [],
      sample.lines.slice(0, 3).join('\n'),
    );
  }
  assert.ok(taken > 30 && taken < 140, `${taken} were taken`);
});
