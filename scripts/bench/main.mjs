// npm run bench -- [--peer PATH_TO_CACHESIM] [--released PATH_TO_CLI_JS] [--repeat 5] [--scale 1] [section…]
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureDependencies } from '../lib/install.mjs';
import { run } from '../lib/run.mjs';

const { values, positionals } = parseArgs({
  options: {
    peer: { type: 'string' },
    released: { type: 'string' },
    repeat: { type: 'string', default: '5' },
    scale: { type: 'string', default: '1' },
  },
  allowPositionals: true,
});
const ORDER = 'single files sweep sized bounds run curve exact length startup state formats growth refusals'.split(' ');

const [repeat, scale] = [Number(values.repeat), Number(values.scale)];
if (!Number.isInteger(repeat) || repeat < 1 || !(scale >= 0.01) || !positionals.every((name) => ORDER.includes(name))) {
  const options = '[--peer CACHESIM] [--released CLI_JS] [--repeat N] [--scale SHARE, from 0.01]';
  console.error(`Usage: npm run bench -- ${options} [${ORDER.join('] [')}]`);
  process.exit(2);
}

ensureDependencies();
run(process.execPath, ['scripts/build.mjs', '--no-types']);
// These bundle the source, which needs the kernels of that build.
const SECTIONS = {
  ...(await import('./whole-process.mjs')),
  ...(await import('./sized.mjs')),
  ...(await import('./against-release.mjs')),
  ...(await import('./engine.mjs')),
  ...(await import('./reading.mjs')),
};
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}; medians of ${repeat}`);
const [peer, released] = [values.peer, values.released].map(
  (path) => path && resolve(process.env.INIT_CWD ?? '.', path),
);
for (const name of positionals.length > 0 ? positionals : ORDER) {
  const start = performance.now();
  await SECTIONS[name]({ peer, released, repeat, scale });
  console.error(`\n(${name} took ${((performance.now() - start) / 1000).toFixed(0)} s)`);
}
