// The memory that the editor's analysis takes through many edits of one long trace: tsx scripts/bench/edits.ts
import { join } from 'node:path';
import { Random } from '../../src/base/seeded-random';
import { LiveAnalysis } from '../../src/worker/live-analysis';
import { nodeThreads } from '../../src/worker/node-threads';
import { TextParts } from '../../src/worker/text-parts';
import { root } from '../lib/run.mjs';

const REQUESTS = 5_000_000;
const PER_LINE = 20;
const EDITS = 100;

/** No collection is forced: the point is what the process holds when left to itself. */
async function main() {
  const random = new Random('edits');
  const someLine = () =>
    `${Array.from({ length: PER_LINE }, () => Math.floor(20_000 * random.unit() ** 3)).join(' ')}\n`;
  const lines = ['@k 1000\n@policies lru fifo mark\n', ...Array.from({ length: REQUESTS / PER_LINE }, someLine)];
  const document = { lineCount: lines.length, textOf: (from, to) => lines.slice(from, to).join('') };
  const parts = new TextParts({ sharesMemory: true });
  const feed = {
    source: async (signal) => ({ text: await parts.read(document, signal) }),
    overrides: () => ({}),
    defaults: () => ({}),
    policyFiles: async () => [],
  };
  let settle = () => {};
  const analysis = new LiveAnalysis(nodeThreads(join(root, 'dist', 'worker.js')), feed, () => {
    if (!['reading', 'comparing'].includes(analysis.snapshot.phase)) settle();
  });
  analysis.showResults(true);
  const megabytes = [];
  for (let edit = 0; edit <= EDITS; edit++) {
    await new Promise<void>((resolve) => (settle = resolve));
    if (analysis.snapshot.phase !== 'done') throw new Error(analysis.snapshot.error);
    // What the editor and the panel ask after every edit, so that their threads see the memory too.
    await analysis.query('tints', { policy: 'lru', firstLine: 0, lastLine: 50 });
    await analysis.query('missSeries', { from: 1, to: REQUESTS, policies: ['opt', 'lru', 'fifo', 'mark'] });
    megabytes.push(Math.round(process.memoryUsage.rss() / 1e6));
    const line = 1 + random.below(lines.length - 1);
    lines[line] = `${edit} ${lines[line]}`;
    parts.edit(line, line, `${edit} `);
    analysis.refresh('source');
  }
  analysis.sleep();
  const [first, last] = [megabytes[1], megabytes[EDITS]];
  console.log(
    `editing 5 million requests: ${first} MB after the first edit, ${last} MB after ${EDITS}, at most ${Math.max(...megabytes)} MB`,
  );
  if (last > 2 * first) throw new Error('The memory more than doubled.');
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
