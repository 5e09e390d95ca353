// The bundles that run the engine in a browser: for the page, and for VS Code for the Web.
import { build } from 'esbuild';

/** `options` are those of a bundle for browsers. Returns esbuild's promises. */
export function buildForBrowsers(options) {
  return [
    build({
      ...withTwins(options),
      entryPoints: ['src/worker/browser-worker.ts'],
      plugins: [],
      alias: { '#policy-tools': './src/worker/browser-policy-tools.ts' },
      // Each is loaded only in Node.
      external: ['node:events', 'stream/web'],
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
