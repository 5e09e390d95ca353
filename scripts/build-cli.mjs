import { build } from 'esbuild';
import { chmodSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { run } from './lib/run.mjs';

const PROGRAM = 'dist/cli-program.js';

/** commander loads child_process for a feature that we do not use, and that loads all of Node's networking. */
const withoutChildProcess = {
  name: 'without child_process',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes('commander') ? { path: 'child_process', namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** `options` are the esbuild options that all Node bundles share. All that is special here shortens the start-up. */
export async function buildCli(options) {
  const compact = { ...options, minifyWhitespace: true, minifySyntax: true };
  const [, program] = await Promise.all([
    build({ ...compact, entryPoints: { cli: 'src/cli/launch.ts', 'cli-thread': 'src/cli/batch-thread.ts' } }),
    build({
      ...compact,
      entryPoints: { 'cli-program': 'src/cli/program.ts' },
      // The launcher calls it as a function, in which import() is not available.
      banner: { js: '(function (require, __dirname) {' },
      footer: { js: '})' },
      supported: { 'dynamic-import': false },
      plugins: [withoutChildProcess],
    }),
  ]);
  chmodSync('dist/cli.js', 0o755);

  // The launcher reads a byte a character, and esbuild leaves regular expressions unescaped.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(PROGRAM, readFileSync(PROGRAM, 'utf8').replace(/[\u0080-\uffff]/g, escape));
  const env = { ...process.env, PAGING_LAB_WRITE_CODE_CACHE: `${realpathSync(PROGRAM)}.cache` };
  run(process.execPath, ['dist/cli.js', 'run', '-'], {
    env,
    stdio: 'pipe',
    input: '1 2 3 4 1 2 5 1 2 3 4 5\n'.repeat(30),
  });
  return program;
}
