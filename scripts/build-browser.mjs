// The bundles that run the engine in a browser: for the page, and for VS Code for the Web.
import { build } from 'esbuild';

/** xz-decompress asks for Node's module of streams, whose classes are a browser's globals. */
const globalStreams = {
  name: 'global-streams',
  setup(bundle) {
    bundle.onResolve({ filter: /^stream\/web$/ }, ({ path }) => ({ path, namespace: 'global' }));
    bundle.onLoad({ filter: /./, namespace: 'global' }, () => ({ contents: 'module.exports = globalThis;' }));
  },
};

/** `options` are those of a bundle for browsers. Returns esbuild's promises. */
export function buildForBrowsers(options) {
  return [
    build({
      ...withTwins(options),
      entryPoints: ['src/worker/browser-worker.ts'],
      plugins: [globalStreams],
      alias: { '#policy-tools': './src/worker/browser-policy-tools.ts' },
      // It is loaded only for a thread that unpacks zstd, which a browser never starts.
      external: ['node:events'],
    }),
    build({
      ...options,
      entryPoints: ['src/io/highs-solver.ts'],
      format: 'esm',
      outExtension: { '.js': '.mjs' },
      external: ['node:*'],
    }),
  ];
}

/** Where Node and browsers must differ, x.browser.ts takes the place of x.ts. */
export function withTwins(options) {
  return { ...options, resolveExtensions: ['.browser.ts', '.ts', '.js'] };
}
