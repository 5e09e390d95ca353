// Measures how the extension responds in a real workbench: npm run bench:editor [-- host edits policy memory]
import { buildSync } from 'esbuild';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { Workbench } from '../../test/support/workbench';
import { root, run, runTool } from '../lib/run.mjs';
import { runInHost } from '../workbench/host.mjs';
import { CODE_SERVER_VERSION } from '../workbench/install.mjs';
import { VSIX } from '../workbench/server.mjs';
import { summarize } from './summary.mjs';

const EDITS = 15;
const folder = join(root, 'out', 'bench', 'editor');

/** Zipf(0.9) over 20·k pages, with the default policies. */
function zipf(k, length) {
  const args = ['generate', 'zipf', '-k', k, '-n', length, '--pages', 20 * k, '--exponent', 0.9].map(String);
  return run(process.execPath, ['dist/cli.js', ...args], { stdio: 'pipe', maxBuffer: 2 ** 28 }).replace(
    /^@policies.*\n/m,
    '',
  );
}

async function measureInHost() {
  mkdirSync(folder, { recursive: true });
  for (const k of [64, 1024]) writeFileSync(join(folder, `million-${k}.trace`), zipf(k, 1e6));
  const outfile = join(root, 'out', 'bench', 'editor-host.js');
  buildSync({
    entryPoints: [join(__dirname, 'editor-host.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  if ((await runInHost(outfile, folder)) !== 0) throw new Error('The measurements in the extension host failed.');
}

/** From the key going down to the new figure standing in the panel's table. */
async function measureEdits() {
  const workbench = await Workbench.start({ files: { 'edited.trace': zipf(16, 10_000) } });
  try {
    const { page, webview } = workbench;
    await workbench.open('edited.trace');
    await workbench.command('Paging Lab: Run Trace');
    await webview.locator('tr', { hasText: /equitable2.*exact/ }).waitFor();
    await workbench.goTo(30);
    // The browser shares the machine, and is still starting the workbench.
    await page.waitForTimeout(10_000);
    await page.evaluate(`addEventListener('keydown', () => (window.pressed = Date.now()), true)`);
    await page.keyboard.type('x ');
    await page.keyboard.press('ArrowLeft');
    const times = { lru: [], equitable2: [] };
    for (let edit = 0; edit < EDITS; edit++) {
      await page.waitForTimeout(2500);
      // Each key adds or removes a page that is new to the trace, so every total changes.
      const watches = Object.keys(times).map((policy) => webview.locator('body').evaluate(whenTotalChanges, policy));
      await page.waitForTimeout(300);
      await page.keyboard.press(edit % 2 === 0 ? 'Backspace' : 'x');
      const shown = await Promise.all(watches);
      const pressed = await page.evaluate<number>('window.pressed');
      Object.values(times).forEach((list, index) => list.push(shown[index] - pressed));
    }
    for (const [policy, list] of Object.entries(times))
      console.log(`an edit of 10,000 requests at k = 16 reaches ${policy}'s row: ${summarize(list)}`);
  } finally {
    await workbench.stop();
  }
}

/** From the key that changes one line of MARK, and saves it, to the new figure standing in the panel's table. */
async function measurePolicyEdits() {
  const policy = './mine.policy.ts';
  const mark = readFileSync(join(root, 'media', 'policies', 'mark.policy.ts'), 'utf8');
  const textbook = readFileSync(join(root, 'examples', 'textbook.trace'), 'utf8');
  const files = {
    'textbook.trace': textbook.replace(/^@policies.*/m, `$& ${policy}`),
    'paging-lab.d.ts': readFileSync(join(root, 'media', 'policies', 'paging-lab.d.ts')),
    [policy]: mark.replace('choice(unmarked);', 'choice(unmarked.slice(0, 19\n));'),
  };
  const workbench = await Workbench.start({ files });
  try {
    const { page, webview } = workbench;
    await workbench.open('textbook.trace');
    await workbench.command('Paging Lab: Run Trace');
    await webview.locator('tr', { hasText: /mine.*12\.666667/ }).waitFor();
    await workbench.open('mine.policy.ts');
    await workbench.goTo(15, 999);
    await page.waitForTimeout(10_000);
    const times = [];
    for (let edit = 0; edit < EDITS; edit++) {
      await page.waitForTimeout(1500);
      // It draws from one unmarked page, then from all again.
      const watch = webview.locator('body').evaluate(whenTotalChanges, policy);
      await page.waitForTimeout(300);
      await page.evaluate(
        `addEventListener('keydown', () => (window.pressed = Date.now()), { capture: true, once: true })`,
      );
      await page.keyboard.press(edit % 2 === 0 ? 'Backspace' : '9');
      await page.keyboard.press('Control+s');
      times.push((await watch) - (await page.evaluate<number>('window.pressed')));
    }
    console.log(`saving a change to MARK reaches the panel: ${summarize(times)}, at load ${loadavg()[0].toFixed(1)}`);
  } finally {
    await workbench.stop();
  }
}

function whenTotalChanges(body, policy) {
  return new Promise<number>((resolve) => {
    let first;
    const timer = setInterval(() => {
      const row = [...body.querySelectorAll('tr')].find(({ cells }) => cells[0].textContent.trim() === policy);
      const total = row?.cells[1].textContent;
      first ??= total;
      if (total === first || !/^\d/.test(total)) return;
      clearInterval(timer);
      resolve(Date.now());
    }, 5);
  });
}

async function main() {
  console.log(`code-server ${CODE_SERVER_VERSION}; the .vsix has ${Math.round(statSync(VSIX).size / 1000)} kB`);
  const parts = {
    host: measureInHost,
    edits: measureEdits,
    policy: measurePolicyEdits,
    memory: () => runTool('tsx', ['scripts/bench/edits.ts']),
  };
  const wanted = process.argv.slice(2);
  for (const [name, measure] of Object.entries(parts))
    if (wanted.length === 0 || wanted.includes(name)) await measure();
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
