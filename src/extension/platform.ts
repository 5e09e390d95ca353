// All that the extension needs of Node. In VS Code for the Web, platform.browser.ts takes this file's place.
import { realpath } from 'node:fs/promises';
import * as vscode from 'vscode';
import { nodeThreads } from '../worker/node-threads';
import type { ThreadHost } from '../worker/thread-host';

export function threadsOf(context: vscode.ExtensionContext): ThreadHost {
  return nodeThreads(context.asAbsolutePath('dist/worker.js'));
}

/** As a plain file, so that Save As starts from the usual dialog. */
export function storageOf(context: vscode.ExtensionContext): vscode.Uri {
  return context.globalStorageUri.with({ scheme: 'file' });
}

/** The path by which a thread can open the file itself, if there is one. */
export function localPath(uri: vscode.Uri): string | undefined {
  return uri.scheme === 'file' ? uri.fsPath : undefined;
}

/** With every link followed, which VS Code's file system cannot do. Rejects if there is no such file. */
export async function realUri(uri: vscode.Uri): Promise<vscode.Uri> {
  const path = localPath(uri);
  return path ? vscode.Uri.file(await realpath(path)) : uri;
}
