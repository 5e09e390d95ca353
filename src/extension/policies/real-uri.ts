import { realpath } from 'node:fs/promises';
import * as vscode from 'vscode';

/** With every link followed, which VS Code's file system cannot do. Rejects if there is no such file. */
export async function realUri(uri: vscode.Uri): Promise<vscode.Uri> {
  return uri.scheme === 'file' ? vscode.Uri.file(await realpath(uri.fsPath)) : uri;
}
