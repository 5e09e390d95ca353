import * as vscode from 'vscode';
import { LANGUAGE } from '../editor';
import type { Services } from '../services';

export function registerCodeLens({ sessions }: Services): vscode.Disposable[] {
  const provider: vscode.CodeLensProvider = {
    onDidChangeCodeLenses: sessions.onDidChangeTraces,
    provideCodeLenses(document) {
      const command = { title: 'Run Trace', command: 'pagingLab.runTrace', arguments: [document.uri] };
      return sessions.isTrace(document) ? [new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), command)] : [];
    },
  };
  return [vscode.languages.registerCodeLensProvider(LANGUAGE, provider)];
}
