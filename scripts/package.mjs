// Builds the extension and writes its .vsix.
import { statSync } from 'node:fs';
import { run, runTool } from './lib/run.mjs';
import { VSIX } from './workbench/server.mjs';

const MAX_BYTES = 4_000_000;

run(process.execPath, ['scripts/build.mjs', '--no-types']);
const offline = ['--allow-missing-repository', '--no-rewrite-relative-links'];
// VS Code shows no image and follows no link of the README that is not on the web, so the .vsix has its own page.
const page = ['--readme-path', 'media/extension-page.md'];
runTool('vsce', ['package', '--no-dependencies', ...offline, ...page, '--out', VSIX], { stdio: 'pipe' });

const { size } = statSync(VSIX);
if (size >= MAX_BYTES) throw new Error(`${VSIX} has ${size} bytes; it must stay under ${MAX_BYTES}.`);
console.log(`${VSIX} (${Math.round(size / 1000)} kB)`);
