import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { root } from '../lib/run.mjs';
import { folder } from './measure.mjs';

const PROBE = join(folder, 'probe.cjs');
buildSync({
  entryPoints: [join(root, 'scripts', 'bench', 'probe.ts')],
  outfile: PROBE,
  bundle: true,
  external: ['#policy-tools'],
  platform: 'node',
});

/** The command for one of probe.ts. */
export const probe = (...args) => [process.execPath, PROBE, ...args.map(String)];
