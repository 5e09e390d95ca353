// Runs test/editor inside an extension host: that of the desktop VS Code in PAGING_LAB_VSCODE, else code-server's.
import { build } from 'esbuild';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './lib/run.mjs';
import { runOnDesktop } from './workbench/desktop.mjs';
import { runInHost } from './workbench/host.mjs';
import { CODE_SERVER_VERSION } from './workbench/install.mjs';

const outdir = join(root, 'out', 'editor-tests');
const workspace = join(outdir, 'workspace');
const script = join(outdir, 'index.js');

rmSync(outdir, { recursive: true, force: true });
mkdirSync(workspace, { recursive: true });
await build({
  absWorkingDir: root,
  entryPoints: ['test/editor/index.ts', 'test/editor/*.test.ts'],
  outdir,
  bundle: true,
  platform: 'node',
  external: ['vscode', 'mocha'],
  sourcemap: 'inline',
});

const desktop = process.env.PAGING_LAB_VSCODE;
console.log(`Editor tests run in ${desktop ? `desktop VS Code (${desktop})` : `code-server ${CODE_SERVER_VERSION}`}.`);
process.exitCode = await (desktop ? runOnDesktop(desktop, script, workspace) : runInHost(script, workspace));
