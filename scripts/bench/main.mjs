// npm run bench -- [--peer PATH_TO_CACHESIM] [--repeat 5] [section…]
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureDependencies } from '../lib/install.mjs';
import { run } from '../lib/run.mjs';

const { values, positionals } = parseArgs({
  options: { peer: { type: 'string' }, repeat: { type: 'string', default: '5' } },
  allowPositionals: true,
});
const ORDER = ['single', 'sweep', 'sized', 'simulation', 'exact', 'startup', 'growth', 'reading'];

const repeat = Number(values.repeat);
if (!Number.isInteger(repeat) || repeat < 1 || !positionals.every((name) => ORDER.includes(name))) {
  console.error(`Usage: npm run bench -- [--peer PATH] [--repeat N] [${ORDER.join('] [')}]`);
  process.exit(2);
}

ensureDependencies();
run(process.execPath, ['scripts/build.mjs', '--no-types']);
// These bundle the source, which needs the kernels of that build.
const SECTIONS = {
  ...(await import('./whole-process.mjs')),
  ...(await import('./sized.mjs')),
  ...(await import('./engine.mjs')),
  ...(await import('./reading.mjs')),
};
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}; medians of ${repeat}`);
const peer = values.peer && resolve(process.env.INIT_CWD ?? '.', values.peer);
for (const name of positionals.length > 0 ? positionals : ORDER) await SECTIONS[name]({ peer, repeat });
