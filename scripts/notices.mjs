import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ZSTD_PACKAGE } from './build-kernels.mjs';
import { readJson } from './lib/run.mjs';

/** Bundling copies other people's code, so their licences go with it. `builds` are esbuild's results. */
export function writeNotices(builds, path) {
  writeFileSync(path, noticesOf(builds));
}

export function noticesOf(builds) {
  const inputs = [ZSTD_PACKAGE, ...builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))];
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license, author } = readJson(join(folder, 'package.json'));
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
    return [`${name} ${version} (${license})`, ...(author ? [`By ${author.name ?? author}`] : []), '', ...texts].join(
      '\n',
    );
  });
  return `${['Paging Lab includes code from these packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
