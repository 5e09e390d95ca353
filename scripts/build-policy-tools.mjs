// Bundles QuickJS and sucrase into one file that runs in Node and in browsers. The source imports it as #policy-tools.
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Keeps that file out of the other bundles, which load it from beside themselves on first use. */
export const policyToolsApart = {
  name: 'policy-tools-apart',
  setup(bundle) {
    bundle.onResolve({ filter: /^#policy-tools$/ }, () => ({ path: './policy-tools.mjs', external: true }));
  },
};

/** `options` are those of a bundle for browsers. Returns esbuild's results. */
export async function buildPolicyTools(options) {
  const guest = await build({
    ...options,
    entryPoints: ['src/own/tools/sandbox-guest.ts'],
    globalName: 'guest',
    sourcemap: false,
    write: false,
  });
  const quickJs = readFileSync(fileURLToPath(import.meta.resolve('@jitl/quickjs-wasmfile-release-sync/wasm')));
  const tools = await build({
    ...options,
    entryPoints: { 'policy-tools': 'src/own/tools/policy-tools.ts' },
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    define: {
      GUEST_SOURCE: JSON.stringify(guest.outputFiles[0].text),
      QUICKJS_BASE64: JSON.stringify(quickJs.toString('base64')),
    },
  });
  return [guest, tools];
}
