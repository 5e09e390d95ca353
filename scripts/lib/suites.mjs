// Runs test suites, and says what passed, what failed and what could not run.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Unavailable } from './install.mjs';
import { root } from './run.mjs';

/**
 * `suites` maps each name to a function that installs what the suite needs, or throws `Unavailable`, and returns the
 * `args` and `env` with which Node runs it. With `strict`, a suite that cannot run fails. Returns the exit code.
 */
export async function runSuites(suites, { strict }) {
  const results = [];
  for (const [name, prepare] of Object.entries(suites)) {
    console.log(`\n=== ${name} tests`);
    const outcome = await runSuite(prepare).catch((error) => {
      if (error instanceof Unavailable) return { failed: strict ? 1 : 0, notRun: error.message };
      console.error(error);
      return { failed: 1, notRun: 'it could not be set up' };
    });
    results.push({ name, passed: 0, skipped: 0, skips: [], ...outcome });
  }

  const sum = (key) => results.reduce((total, result) => total + result[key], 0);
  const total = { name: 'total', passed: sum('passed'), failed: sum('failed'), skipped: sum('skipped') };
  console.log();
  for (const { name, skips } of results) for (const skip of skips) console.log(`Skipped in ${name}: ${skip}`);
  for (const { name, passed, failed, skipped, notRun } of [...results, total]) {
    if (notRun) console.log(`${name}: ${failed ? 'FAILED' : 'SKIPPED'}, because ${notRun}`);
    else console.log(`${name}: ${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`);
  }
  return total.failed || !total.passed ? 1 : 0;
}

/** A suite passes only if it exits 0 and also counts its tests: a killed extension host exits 0 too. */
async function runSuite(prepare) {
  const { args, env } = await prepare();
  const options = { cwd: root, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] };
  const child = spawn(process.execPath, args, options);
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    process.stdout.write(text);
    output += text;
  });
  const [status] = await once(child, 'close');
  const counts = [...output.matchAll(/(\d+) passed, (\d+) failed, (\d+) skipped/g)].at(-1);
  const [passed = 0, failed = 0, skipped = 0] = counts?.slice(1).map(Number) ?? [];
  const skips = Array.from(output.matchAll(/^Skipped: (.*)/gm), ([, test]) => test);
  if (failed || (status === 0 && passed > 0)) return { passed, failed, skipped, skips };
  console.error(`The tests did not run to their end (exit ${status}).`);
  return { passed, failed: 1, skipped, skips };
}
