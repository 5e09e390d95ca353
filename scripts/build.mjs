// Writes dist/: the extension, its worker and webview, the command line, the solver, and the library with its types.
import { build } from 'esbuild';
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { buildForBrowsers } from './build-browser.mjs';
import { buildCommandLine } from './build-command-line.mjs';
import { dataComputed } from './build-data.mjs';
import { buildExtension } from './build-extension.mjs';
import { buildKernels } from './build-kernels.mjs';
import { buildPage } from './build-page.mjs';
import { buildPolicyTools, policyToolsApart } from './build-policy-tools.mjs';
import { root } from './lib/run.mjs';
import { writeNotices } from './notices.mjs';

process.chdir(root);
const common = {
  bundle: true,
  outdir: 'dist',
  sourcemap: 'linked',
  sourcesContent: false,
  metafile: true,
  logLevel: 'warning',
  plugins: [policyToolsApart, dataComputed],
};
const node = { ...common, platform: 'node', target: 'node20', external: ['./highs-solver.js'] };
const browser = { ...common, platform: 'browser', target: 'chrome122', minify: true };

await buildKernels();
rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  buildPolicyTools(browser),
  ...buildExtension(node, browser),
  build({ ...node, entryPoints: { worker: 'src/worker/lane-thread.ts' }, minify: true }),
  build({ ...node, entryPoints: { index: 'src/index.ts' } }),
  build({
    ...browser,
    entryPoints: { browser: 'src/library/portable.ts' },
    format: 'esm',
    outExtension: { '.js': '.mjs' },
  }),
  build({ ...browser, entryPoints: { webview: 'webview/main.ts' } }),
  ...buildForBrowsers(browser),
  ...buildCommandLine(node),
  // The package's ES module needs `import.meta`, which a CommonJS bundle lacks.
  build({
    ...node,
    entryPoints: { 'highs-solver': 'src/io/highs-solver.ts' },
    alias: { highs: './node_modules/highs/build/highs.js' },
  }),
]);
const worker = builds.flat().find(({ metafile }) => 'dist/browser-worker.js' in metafile.outputs);
await buildPage(browser, worker);
copyFileSync('node_modules/highs/build/highs.wasm', 'dist/highs.wasm');
chmodSync('dist/cli.js', 0o755);
writeNotices(builds.flat(), 'dist/THIRD-PARTY-NOTICES.txt');
// The .vsix has no use for the types, and they take most of the time.
if (!process.argv.includes('--no-types')) await writeTypes();

/** One file with only the types that the exports use, so that users need none of our dependencies. */
async function writeTypes() {
  const { generateDtsBundle } = await import('dts-bundle-generator');
  const entry = { filePath: 'src/index.ts', output: { noBanner: true, exportReferencedTypes: false } };
  mkdirSync('dist/types');
  writeFileSync('dist/types/index.d.ts', generateDtsBundle([entry], { preferredConfigPath: 'tsconfig.json' })[0]);
}
