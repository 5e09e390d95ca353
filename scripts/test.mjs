// Installs what the tests need and runs the usual suites, or those named: npm test -- unit ui
// A suite that cannot run on this machine is skipped, or with --strict fails.
import { ensureChromium, ensureDependencies, Unavailable } from './lib/install.mjs';
import { run, toolPath } from './lib/run.mjs';
import { runSuites } from './lib/suites.mjs';
import { ensureWine } from './lib/wine.mjs';
import { findDesktop, hasDisplay } from './workbench/desktop.mjs';
import { ensureCodeServer } from './workbench/install.mjs';

const SUITES = {
  unit: () => mocha('unit'),
  grammar: () => mocha('grammar'),
  editor: () => editor('newest'),
  oldest: () => editor('oldest'),
  ui: () => {
    ensureWorkbench('newest');
    return mocha('ui');
  },
  install: () => mocha('install'),
  windows: () => {
    ensureWine();
    return mocha('windows');
  },
};
/** These would install a second code-server, or Wine. */
const ONLY_WHEN_NAMED = hasDisplay() ? ['windows'] : ['oldest', 'windows'];

const strict = process.argv.includes('--strict');
const named = process.argv.slice(2).filter((word) => word !== '--strict');
const unknown = named.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}
const names = named.length > 0 ? named : Object.keys(SUITES).filter((name) => !ONLY_WHEN_NAMED.includes(name));

ensureDependencies();
run(process.execPath, ['scripts/package.mjs']);
if (named.length === 0) console.log(`Suites that run only when named: ${ONLY_WHEN_NAMED.join(', ')}.`);
process.exitCode = await runSuites(Object.fromEntries(names.map((name) => [name, SUITES[name]])), { strict });

function mocha(folder) {
  const options = '--no-config -r tsx/cjs -t 300000 -R ./test/support/reporter.cjs --forbid-only --exit'.split(' ');
  return { args: [toolPath('mocha'), ...options, `test/${folder}/**/*.test.ts`] };
}

/** In desktop VS Code where it can be had, and else in code-server. */
async function editor(host) {
  const { path = '', obstacle } = await findDesktop(host);
  if (!path) {
    console.log(`Desktop VS Code is not used: ${obstacle}.`);
    try {
      ensureWorkbench(host);
    } catch (error) {
      throw error instanceof Unavailable ? new Unavailable(`${obstacle}, and ${error.message}`) : error;
    }
  }
  return { args: ['scripts/test-editor.mjs'], env: { PAGING_LAB_HOST: host, PAGING_LAB_VSCODE: path } };
}

function ensureWorkbench(host) {
  // On Linux the browser comes first, as code-server is a large download that is useless without it.
  if (process.platform === 'linux') ensureChromium();
  ensureCodeServer(host);
}
