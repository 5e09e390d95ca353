import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A folder of src/ may import only the folders before it.
const ENGINE = ['base', 'trace', 'knowledge', 'paging', 'objects', 'servers', 'theory', 'own', 'analysis', 'plots'];
const FRONT_ENDS = ['language', 'report', 'library', 'io', 'worker', 'extension', 'cli'];
const FOLDERS = [...ENGINE, ...FRONT_ENDS];
const MAY_DO_IO = ['io', 'worker', 'extension', 'cli'];
/** The models under src/analysis/, each with the folders of the panel that hold its own views. */
const MODELS = { paging: ['paging', 'theory'], objects: [], servers: ['servers'] };

const insidesOf = (model) => [`./src/${model}`, `./src/analysis/${model}`];
const INSIDES = Object.keys(MODELS).flatMap(insidesOf);

function forbidding(files, folders, rules = {}) {
  const zones = folders.map((from) => ({
    target: '.',
    from,
    message: INSIDES.includes(from)
      ? 'Reach a model through src/analysis/engine.ts.'
      : 'Imports point toward the trace.',
  }));
  return {
    files,
    rules: { ...rules, ...(zones.length > 0 && { 'import-x/no-restricted-paths': ['error', { zones }] }) },
  };
}

function laterThan(folder) {
  return [...FOLDERS.slice(FOLDERS.indexOf(folder) + 1), ...(folder === 'cli' ? ['extension'] : [])].map(
    (name) => `./src/${name}`,
  );
}

function folderRules(folder) {
  const patterns = [];
  const hostGlobals = MAY_DO_IO.includes(folder) ? [] : ['process', 'Buffer', 'require'];
  if (!MAY_DO_IO.includes(folder)) patterns.push({ regex: '^node:', message: 'This folder does no I/O.' });
  if (folder !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only src/extension imports vscode.' });
  return forbidding(
    [`src/${folder}/**/*.ts`],
    [...laterThan(folder), ...(FRONT_ENDS.includes(folder) ? INSIDES : [])],
    {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...hostGlobals],
    },
  );
}

const modelRules = [
  forbidding(['src/index.ts', 'webview/**/*.ts', 'page/**/*.ts'], INSIDES),
  {
    ...forbidding(
      ['src/analysis/*.ts'],
      [...laterThan('analysis'), ...Object.keys(MODELS).map((model) => `./src/analysis/${model}`)],
    ),
    ignores: ['src/analysis/engine*.ts'],
  },
  ...Object.entries(MODELS).flatMap(([model, views]) =>
    views.map((folder) =>
      forbidding(
        [`webview/views/${folder}/*.ts`],
        INSIDES.filter((path) => !insidesOf(model).includes(path)),
      ),
    ),
  ),
];

export default defineConfig(
  { ignores: ['dist', 'out', '.vscode-test'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['test/**', 'scripts/**'], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  { files: ['test/**/*.ts', 'scripts/**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts', 'page/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    files: ['assembly/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  FOLDERS.map(folderRules),
  modelRules,
);
