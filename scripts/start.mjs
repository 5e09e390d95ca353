// Opens VS Code on examples/ with the extension loaded. F5 runs it with --build-only, and opens its own window.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { ensureDependencies } from './lib/install.mjs';
import { findOnPath, root, run } from './lib/run.mjs';
import { startServer, VSIX } from './workbench/server.mjs';

const examples = join(root, 'examples');
const firstExample = join(examples, 'textbook.trace');

ensureDependencies();
const code = findOnPath('code');
const build = () => run(process.execPath, ['scripts/build.mjs', '--no-types']);
if (process.argv.includes('--build-only')) {
  build();
} else if (code) {
  build();
  run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, examples, firstExample]);
} else if (process.platform !== 'linux') {
  console.error(`VS Code's "code" is not on PATH. Open this folder in VS Code and press F5 instead.`);
  process.exitCode = 1;
} else {
  run(process.execPath, ['scripts/package.mjs']);
  // The workbench has a terminal, so even on loopback it must not be open to the machine's other users.
  const password = randomBytes(12).toString('base64url');
  const server = await startServer({ vsix: VSIX, password, flags: ['--disable-workspace-trust'] });
  console.log(`\nVS Code's "code" is not on PATH, so it runs in your browser. Ctrl+C stops it.\n`);
  console.log(`  Open:     ${server.url(examples, { openFile: firstExample })}`);
  console.log(`  Password: ${password}\n`);
  [process.exitCode] = await server.exited;
}
