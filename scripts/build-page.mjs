// Writes dist/paging-lab.html: the playground, which every report is a copy of. The .vsix has the worker already, so it
// gets the page without it, as dist/report-frame.html.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { withTwins } from './build-browser.mjs';
import { noticesOf } from './notices.mjs';

/** `options` are those of a bundle for browsers, and `worker` is the result of the worker's build. */
export async function buildPage(options, worker) {
  const page = await build({
    ...withTwins(options),
    entryPoints: { page: 'page/page-main.ts' },
    loader: { '.svg': 'dataurl' },
    sourcemap: false,
    write: false,
  });
  const output = (extension) => page.outputFiles.find(({ path }) => path.endsWith(extension)).text;
  // After `<!--`, HTML may overlook the end of a script. esbuild escapes only `</script`.
  const [script, style] = [output('.js').replaceAll('<!--', '\\x3c!--'), output('.css')];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
    // The toolkit tests the browser with an empty style sheet.
    `style-src ${hashOf(style)} ${hashOf('')}`,
    'worker-src blob:',
    'img-src data: blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const licences = `${readText('LICENSE')}\n${noticesOf([page, worker])}`;
  const html = (workerScript) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Paging Lab</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(readText('media/icon.svg'))}">
<style>${style}</style>
</head>
<body data-subject="trace">
<noscript>Paging Lab computes its figures in this page, which needs JavaScript.</noscript>
${dataElement('report', null)}
${dataElement('examples', examples())}
${dataElement('worker', workerScript)}
<script id="licences" type="text/plain">\n${licences.replaceAll('<', '&lt;')}</script>
<script>${script}</script>
</body>
</html>
`;
  writeFileSync('dist/paging-lab.html', html(readText('dist/browser-worker.js')));
  writeFileSync('dist/report-frame.html', html(null));
}

function examples() {
  const paths = readdirSync('examples', { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  return paths
    .filter((path) => path.endsWith('.trace'))
    .sort((a, b) => a.includes('/') - b.includes('/') || a.localeCompare(b, 'en'))
    .map((path) => ({ path, text: readText(`examples/${path}`) }));
}

function dataElement(id, content) {
  return `<script id="${id}" type="application/json">${JSON.stringify(content).replaceAll('<', '\\u003c')}</script>`;
}

function hashOf(text) {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

function readText(path) {
  return readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
}
