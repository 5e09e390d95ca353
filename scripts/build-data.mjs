// A file x.data.ts is run during the build, and bundles get only the values that it exports, which must be plain data.
// So the editor knows the engine's words without loading the engine.
import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';

const modules = new Map();

export const dataComputed = {
  name: 'data-computed',
  setup(bundle) {
    bundle.onLoad({ filter: /\.data\.ts$/ }, ({ path }) => {
      if (!modules.has(path)) modules.set(path, compute(path));
      return modules.get(path);
    });
  },
};

async function compute(path) {
  const options = { bundle: true, write: false, platform: 'node', external: ['#policy-tools'] };
  const { outputFiles } = await build({ ...options, entryPoints: [path] });
  const module = { exports: {} };
  compileFunction(outputFiles[0].text, ['module', 'require'])(module, createRequire(path));
  const lines = Object.entries(module.exports).map(([name, value]) => {
    const json = JSON.stringify(value, (key, part) => {
      assert(typeof part !== 'function', `${name} in ${path} is not plain data: ${key} is a function.`);
      return part;
    });
    return `export const ${name} = ${json};`;
  });
  return { contents: lines.join('\n') };
}
