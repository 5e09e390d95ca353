import * as vscode from 'vscode';
import { showNewTrace } from '../editor';
import { registerCommand } from './trace-command';

const TEMPLATE = '@k 3\n@policies opt lru fifo mark equitable2\n\na b c d a b e a b c d e\n';

export function registerNewTrace(): vscode.Disposable[] {
  return [registerCommand('newTrace', newTrace)];
}

async function newTrace(): Promise<void> {
  const editor = await showNewTrace(TEMPLATE);
  // Typing replaces the sample requests.
  const { start, end } = editor.document.lineAt(editor.document.lineCount - 2).range;
  editor.selection = new vscode.Selection(start, end);
}
