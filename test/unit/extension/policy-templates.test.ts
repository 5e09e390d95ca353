import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

/** What VS Code gives a file that belongs to no tsconfig.json. */
const INFERRED_PROJECT = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  target: ts.ScriptTarget.ES2022,
  strict: true,
  types: [],
};

describe('a new policy, beside its types', () => {
  const paths = readdirSync('media/policies')
    .filter((name) => name.endsWith('.policy.ts'))
    .map((name) => resolve('media/policies', name));
  const service = () =>
    ts.createLanguageService({
      getCompilationSettings: () => INFERRED_PROJECT,
      getScriptFileNames: () => paths,
      getScriptVersion: () => '1',
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ''),
      getCurrentDirectory: ts.sys.getCurrentDirectory,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      readFile: ts.sys.readFile,
      fileExists: ts.sys.fileExists,
    });

  it('has no errors and completes, with no configuration', () => {
    const typescript = service();
    const errors = paths.flatMap((path) => typescript.getSemanticDiagnostics(path));
    assert.deepEqual(
      errors.map(({ messageText }) => messageText),
      [],
    );
    const mark = resolve('media/policies/mark.policy.ts');
    const { entries } = typescript.getCompletionsAtPosition(mark, readFileSync(mark, 'utf8').indexOf('choice('), {});
    assert.deepEqual(entries.map(({ name }) => name).sort(), ['chance', 'choice', 'weighted']);
  });
});
