// Between our plain data and VS Code's types.
import * as vscode from 'vscode';
import { toHex } from '../base/byte-strings';
import type { Position, Range } from '../base/diagnostic';
import type { CallOptions } from '../worker/lane';

export const LANGUAGE = 'paging-trace';
/** The folder, in the extension's storage, of the examples that the user has opened. */
export const EXAMPLE_COPIES = 'Paging Lab examples';

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.column, end.line, end.column);
}

export function fromPosition({ line, character }: vscode.Position): Position {
  return { line, column: character };
}

export function signalOf(token: vscode.CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

export function isSameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}

export function editorsOf(uri: vscode.Uri): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(({ document }) => isSameUri(document.uri, uri));
}

/** Notifications turn `[text](link)` into a link, and labels turn `$(name)` into an icon. */
export function inert(text: string): string {
  return text.replaceAll('](', ']\u200b(').replaceAll('$(', '$\u200b(');
}

/** Opens text as a new, unsaved trace. */
export async function showNewTrace(content: string): Promise<vscode.TextEditor> {
  const document = await vscode.workspace.openTextDocument({ language: LANGUAGE, content });
  return showAwayFromPanel(document);
}

export function showAwayFromPanel(document: vscode.TextDocument): Thenable<vscode.TextEditor> {
  const viewColumn = vscode.window.activeTextEditor?.viewColumn ?? vscode.ViewColumn.One;
  return vscode.window.showTextDocument(document, { viewColumn, preview: false });
}

/** In the editor that shows the file, if one does. */
export async function showPlace(uri: vscode.Uri, start?: Position): Promise<void> {
  const viewColumn = editorsOf(uri).at(0)?.viewColumn ?? vscode.ViewColumn.One;
  await vscode.commands.executeCommand('vscode.open', uri, {
    selection: start && toRange({ start, end: start }),
    viewColumn,
  });
}

/** Where a file made from this one should go: beside it, or else in the workspace. Nobody would find our own folder. */
export function folderFor(uri: vscode.Uri | undefined): vscode.Uri | undefined {
  const isWritable =
    uri && vscode.workspace.fs.isWritableFileSystem(uri.scheme) && !uri.path.includes(`/${EXAMPLE_COPIES}/`);
  return isWritable ? vscode.Uri.joinPath(uri, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
}

export function fileNameOf(uri: vscode.Uri): string {
  return uri.path.replace(/.*\//, '');
}

export function randomId(): string {
  return toHex(crypto.getRandomValues(new Uint8Array(16)));
}

export function stemOf(fileName: string): string {
  return fileName.replace(/(\.\w+)?(\.(gz|zst|xz|bz2))?$/, '');
}

/** Shows a query's progress in a notification, whose button cancels it. */
export function withNotification<Result>(
  title: string,
  work: (options: CallOptions) => Promise<Result>,
): Thenable<Result> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, (progress, token) => {
    let shown = 0;
    const onProgress = (done: number) => {
      progress.report({ increment: 100 * Math.max(0, done - shown) });
      shown = Math.max(shown, done);
    };
    return work({ signal: signalOf(token), onProgress });
  });
}
