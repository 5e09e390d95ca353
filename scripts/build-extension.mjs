// The extension, for the desktop and for the web. Loading it is most of its activation, so it is minified.
import { build } from 'esbuild';
import { readdirSync } from 'node:fs';
import { withTwins } from './build-browser.mjs';

const LISTED_FOLDERS = ['examples', 'docs', 'media/policies'];

/** Takes the options of a bundle for Node and of one for browsers. Returns esbuild's promises. */
export function buildExtension(node, browser) {
  const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  const shipped = Object.fromEntries(LISTED_FOLDERS.map((folder) => [folder, filesIn(folder)]));
  const both = { format: 'cjs', minify: true, define: { SHIPPED_FILES: JSON.stringify(shipped) } };
  const entry = 'src/extension/activate.ts';
  return [
    build({ ...node, ...both, entryPoints: { extension: entry }, external: ['vscode'] }),
    build({
      ...withTwins(browser),
      ...both,
      entryPoints: { 'browser-extension': entry },
      external: ['vscode'],
    }),
  ];
}
