import * as vscode from 'vscode';

const LENSES = { runPolicy: 'Run on a Trace', computeRatio: 'Compute Ratio', findDifference: 'Find a Difference' };

export function registerPolicyLenses(): vscode.Disposable[] {
  function provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const text = document.getText();
    // Web frameworks name their access rules like this too.
    if (!/\bevict\b|paging-lab/.test(text)) return [];
    const { line } = document.positionAt(Math.max(0, text.search(/^export default\b/m)));
    return Object.entries(LENSES).map(([name, title]) => {
      const command = { title, command: `pagingLab.${name}`, arguments: [document.uri] };
      return new vscode.CodeLens(new vscode.Range(line, 0, line, 0), command);
    });
  }
  return [vscode.languages.registerCodeLensProvider({ pattern: '**/*.policy.{ts,js}' }, { provideCodeLenses })];
}
