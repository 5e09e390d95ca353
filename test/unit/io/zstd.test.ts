import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { readTraceBytes } from '../../../src/io/read-bytes';
import { readTraceFile } from '../../../src/io/read-file';
import { messagesOf, pagesOf } from '../trace/helpers';
import { ARCHIVES, PAGES, zstdRun } from './archives';

describe('zstd', () => {
  it('needs no fetch', async () => {
    const original = globalThis.fetch;
    globalThis.fetch = () => assert.fail('fetch was called');
    try {
      assert.deepEqual(pagesOf(await readTraceBytes(ARCHIVES.zstd)), PAGES);
    } finally {
      globalThis.fetch = original;
    }
  });

  describe('on another thread', () => {
    const folder = mkdtempSync(join(tmpdir(), 'zstd-'));
    after(() => rmSync(folder, { recursive: true }));
    // More chunks than are sent ahead, and more pieces than there are slots.
    const skippable = Buffer.concat([Buffer.from('502a4d1800002000', 'hex'), Buffer.alloc(1 << 21)]);
    const whole = Buffer.concat([...Array(30).fill(ARCHIVES.zstd), skippable, zstdRun(10, 30), ARCHIVES.zstd]);
    const files = {
      'a whole file': [whole, /^$/],
      'a truncated one': [whole.subarray(0, -9), /truncated/],
      'a damaged one': [Buffer.from(whole).fill(1, 400, 420), /damaged/],
      'one that is refused early': [zstdRun(0, 80_000), /binary/],
    } as const;
    for (const [name, [bytes, message]] of Object.entries(files)) {
      it(`gives the same for ${name}, and lets the thread go`, async () => {
        const path = join(folder, 'trace.zst');
        writeFileSync(path, bytes);
        const { port1, port2 } = new MessageChannel();
        const entry = JSON.stringify(join(__dirname, '../../../src/io/zstd-thread.ts'));
        const thread = new Worker(`require(${entry}).unpackFor(require('node:worker_threads').workerData)`, {
          eval: true,
          execArgv: ['-r', 'tsx/cjs'],
          workerData: port2,
          transferList: [port2],
        });
        const ended = new Promise((resolve) => thread.on('exit', resolve));
        const [there, here] = [await readTraceFile(path, { lendThread: () => port1 }), await readTraceFile(path)];
        assert.match(messagesOf(there).join(), message);
        assert.deepEqual([messagesOf(there), pagesOf(there)], [messagesOf(here), pagesOf(here)]);
        await ended;
      });
    }
  });
});
