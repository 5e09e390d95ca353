// Compiles assembly/ into out/kernels.js, which the source imports as #kernels.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, root } from './lib/run.mjs';

const KERNELS = [
  'numbers',
  'cells',
  'pages',
  'fixed-sizes',
  'opt',
  'arc',
  'equitable',
  'mark',
  'lru',
  'sized-lru',
  'mru',
  'fifo',
  'clock',
  'lfu',
  'sieve',
  's3fifo',
  'two-queue',
  'slru',
  'wtinylfu',
  'gdsf',
  'room',
];
const OPTIONS = '-O3 --runtime stub --enable simd --uncheckedBehavior always --importMemory --noAssert'.split(' ');
const SHARED = '--enable threads --sharedMemory --maximumMemory 32768'.split(' ');
const MOST_INLINED = 1000;
const SOURCE = join(root, 'assembly');
export const ZSTD_PACKAGE = 'node_modules/zstddec/dist/zstddec-stream.mjs';
const OUTPUT = join(root, 'out', 'kernels.js');

export async function buildKernels() {
  const sources = readdirSync(SOURCE).map((file) => readFileSync(join(SOURCE, file), 'utf8'));
  const zstd = zstdDecoder();
  const inputs = JSON.stringify([
    manifest.devDependencies.assemblyscript,
    zstd,
    KERNELS,
    OPTIONS,
    SHARED,
    MOST_INLINED,
    sources,
  ]);
  const stamp = `// ${createHash('sha256').update(inputs).digest('hex')}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(stamp)) return;

  const lines = [`exports.zstd = '${zstd}';\n`];
  for (const name of KERNELS) {
    const exported = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    lines.push(`exports.${exported} = '${(await compile(name)).toString('base64')}';\n`);
  }
  lines.push(`exports.sharedPages = '${(await compile('pages', SHARED)).toString('base64')}';\n`);
  mkdirSync(join(root, 'out'), { recursive: true });
  writeFileSync(OUTPUT, stamp + lines.join(''));
}

/** Only the package's WebAssembly: its own loader needs `fetch`, and hides the decoder's errors. */
function zstdDecoder() {
  const found = /^const wasm = "([\w+/=]+)";$/m.exec(readFileSync(join(root, ZSTD_PACKAGE), 'utf8'));
  if (!found) throw new Error(`${ZSTD_PACKAGE} no longer holds its WebAssembly in base64.`);
  return found[1];
}

async function compile(name, options = []) {
  const asc = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    [`${name}.ts`, '--baseDir', SOURCE, '--outFile', `${name}.wasm`, ...OPTIONS, ...options],
    { writeFile: (_, contents) => void (binary = Buffer.from(contents)) },
  );
  if (error || stderr.toString()) throw new Error(`assembly/${name}.ts does not compile cleanly:\n${stderr}`);
  return inlined(binary);
}

/** Node 20 inlines no WebAssembly, and the compiler only the smallest functions. Calls took an eighth of some kernels' time. */
async function inlined(binary) {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { Atomics, BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } =
    binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(Atomics | BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(MOST_INLINED);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.runPasses(['inlining-optimizing']);
  return Buffer.from(module.emitBinary());
}
