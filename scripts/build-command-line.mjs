// The command line's bundles. Parsing them is most of a short run, so they are minified and hold nothing rarely used.
import { build } from 'esbuild';

/** Each is a file of its own, which is loaded when a trace needs it. */
const RARE_READERS = {
  hyparquet: 'cli-parquet',
  'xz-decompress': 'cli-xz',
  'unbzip2-stream/lib/bzip2.js': 'cli-bzip2',
};

const PLOTS = './src/plots/command-plots.ts';
const RARE_PARTS = { ...RARE_READERS, [PLOTS]: 'cli-plots' };

const rarePartsApart = {
  name: 'rare-parts-apart',
  setup(bundle) {
    bundle.onResolve({ filter: new RegExp(`^(${Object.keys(RARE_READERS).join('|')})$`) }, ({ path }) => ({
      path,
      namespace: 'rare',
    }));
    bundle.onResolve({ filter: /\/plots\/command-plots$/ }, () => ({ path: PLOTS, namespace: 'rare' }));
    // Only commander imports it, for subcommands that are programs. We have none, and it would load Node's networking.
    bundle.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundle.onResolve({ filter: /./, namespace: 'rare' }, ({ path }) => ({ path, external: true }));
    bundle.onLoad({ filter: /./, namespace: 'rare' }, ({ path }) => ({
      contents: `module.exports = require('./${RARE_PARTS[path]}.js');`,
    }));
    bundle.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** `options` are those of a bundle for Node. Returns esbuild's promises. */
export function buildCommandLine(options) {
  const small = { ...options, minify: true };
  const program = { ...small, plugins: [...options.plugins, rarePartsApart] };
  const parts = Object.entries(RARE_PARTS).map(([name, file]) => ({ in: name, out: file }));
  return [
    build({ ...program, entryPoints: { cli: 'src/cli/program.ts' }, banner: { js: '#!/usr/bin/env node' } }),
    build({ ...program, entryPoints: { 'cli-thread': 'src/cli/batch-thread.ts' }, external: ['./thread-engine.js'] }),
    build({ ...program, entryPoints: { 'thread-engine': 'src/cli/thread-engine.ts' } }),
    build({ ...small, entryPoints: parts }),
  ];
}
