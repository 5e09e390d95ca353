import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceWhole, writeDraft } from '../../../src/io/save-file';
import { LiveAnalysis } from '../../../src/worker/live-analysis';
import { nodeThreads } from '../../../src/worker/node-threads';
import { Cancelled } from '../../../src/worker/protocol';
import { builtFile, scratchFolder } from '../../support/cli';
import { eventually } from '../../support/eventually';

describe('converting in a worker thread', () => {
  let analysis, folder, path;
  beforeEach(() => {
    folder = mkdtempSync(join(scratchFolder(), 'convert-'));
    path = join(folder, 'old.trace');
    writeFileSync(path, 'old');
  });
  afterEach(() => analysis?.sleep());

  function convert(text, options?) {
    const source = async () => ({ text: [new TextEncoder().encode(text)] });
    analysis = new LiveAnalysis(
      nodeThreads(builtFile('worker.js')),
      { source, overrides: () => ({}), defaults: () => ({}), policyFiles: async () => [] },
      () => {},
    );
    return replaceWhole(path, (draft) => analysis.query('convertToFile', { draft, comment: 'New.' }, options));
  }

  async function assertOnly(content) {
    // Windows lists a removed file until its writer has closed it.
    await eventually(() => assert.deepEqual(readdirSync(folder), ['old.trace']));
    assert.match(readFileSync(path, 'utf8'), content);
  }

  it('replaces the old file', async () => {
    await convert('a b a');
    await assertOnly(/^# New.*\na b a\n$/s);
  });

  it('leaves the old file, and nothing else, when it is cancelled', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await assert.rejects(convert('(1..1000)*30000', options), Cancelled);
    await assertOnly(/^old$/);
  });

  it('leaves the old file, and nothing else, when its thread is ended', async () => {
    await assert.rejects(convert('(1..1000)*30000', { onProgress: () => analysis.sleep() }), Cancelled);
    await assertOnly(/^old$/);
  });

  it('does not bring back a draft that was discarded', async () => {
    const partial = `${path}.partial`;
    await assert.rejects(writeDraft({ path, partial }, ['late']), /Cannot write .*old\.trace: no such file/);
    assert.ok(!existsSync(partial));
  });

  it('names the file that it cannot write', async () => {
    path = join(folder, 'nowhere', 'a.trace');
    await assert.rejects(convert('a'), /Cannot write .*a\.trace: no such file/);
  });
});
