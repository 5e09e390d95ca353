import assert from 'node:assert/strict';
import { readTrace } from '../../../src/trace/read';
import { assertMessages, chunked, read } from './helpers';
import { BINARY_LAYOUTS, TEXT_LAYOUTS, workload } from './layouts';

/** Longer than the sample in most layouts. */
const requests = workload(1500);

function assertSame(reading, format, expected) {
  const ids = new Map();
  const dense = expected.map(({ page }) => ids.get(page) ?? ids.set(page, ids.size).get(page));
  assertMessages(reading, []);
  assert.equal(reading.trace.format, format);
  assert.deepEqual([...reading.trace.requests], dense);
}

async function assertLayout(format, hasWrites, readWith) {
  assertSame(await readWith({}), format, requests);
  if (!hasWrites) return;
  const reads = requests.filter(({ isWrite }) => !isWrite);
  const reading = await readWith({ readsOnly: true, format });
  assertSame(reading, format, reads);
  assert.deepEqual([reading.preview.reads, reading.preview.writes], [reads.length, requests.length - reads.length]);
}

describe('one workload in every layout', () => {
  for (const [name, [format, hasWrites, write, options]] of Object.entries(TEXT_LAYOUTS)) {
    it(name, async () => {
      const text = write(requests);
      await assertLayout(format, hasWrites, (more) => read(text, { ...options, ...more }));
      // The roles that the preview shows are those in use.
      const { roles } = (await read(text, options)).preview;
      if (format !== 'trace')
        assertSame(await read(text, { ...options, column: undefined, format, fields: roles }), format, requests);
    });
  }

  for (const [name, { format, hasWrites, write }] of Object.entries(BINARY_LAYOUTS)) {
    it(name, () => assertLayout(format, hasWrites, (options) => readTrace(chunked(write(requests), 1001), options)));
  }
});
