// npx tsx scripts/bench/report.ts: the time to make and to open a report of a million requests, and the page's longest stall.
import { statSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { builtFile, cli, scratchFile, scratchFolder } from '../../test/support/cli';
import { launchBrowser } from '../workbench/browser.mjs';

const REQUESTS = 1_000_000;
const POLICIES = ['opt', 'lru', 'fifo', 'sieve'];

function timed() {
  const start = performance.now();
  return (what: string) => console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(2)} s`);
}

async function main() {
  builtFile('cli.js');
  const generated = cli(['generate', 'zipf', '--pages', '100000', '-k', '1000', '-n', String(REQUESTS)]);
  if (generated.status !== 0) throw new Error(generated.stderr);
  const trace = scratchFile('zipf.trace', generated.stdout);
  const report = join(scratchFolder(), 'zipf.html');
  const made = timed();
  const { status, stderr } = cli(['report', trace, '-k', '1000', '-p', POLICIES.join(), '-o', report]);
  if (status !== 0) throw new Error(stderr);
  made(`Made ${(statSync(report).size / 1e6).toFixed(1)} MB`);

  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ offline: true });
    await page.addInitScript(`
      window.stalls = [];
      new PerformanceObserver((list) => stalls.push(...list.getEntries().map((task) => task.duration)))
        .observe({ type: 'longtask' });`);
    const opened = timed();
    await page.goto(pathToFileURL(report).href);
    await page.getByText('1,000,000 requests').first().waitFor();
    opened('The panel shows');
    await page
      .getByRole('cell', { name: 'exact' })
      .nth(POLICIES.length - 1)
      .waitFor();
    opened('All results are in');
    await page.locator('[aria-busy=true]:visible').first().waitFor({ state: 'detached' });
    opened('The plots are drawn');
    console.log(`Longest stall: ${await page.evaluate('Math.round(Math.max(0, ...stalls))')} ms`);
    console.log(`Load average: ${loadavg()[0].toFixed(1)}`);
  } finally {
    await browser.close();
  }
}

void main();
