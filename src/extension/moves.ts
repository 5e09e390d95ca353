import * as vscode from 'vscode';
import { isSameUri } from './editor';
import { fingerprintOf } from './source';
import { isOpen } from './open-tabs';

/** VS Code tells nobody when a move fails, so one that has not ended by then is forgotten. */
const MOVE_MILLISECONDS = 10_000;

/**
 * Tells where documents go on a rename or a Save As. Either closes one tab and opens another, in any order, and
 * neither of those is the end or the start of a document.
 */
export class Moves {
  private readonly expected = new Set<{ from: vscode.Uri; to: vscode.Uri; kind: 'renaming' | 'copied' | 'arriving' }>();

  /** `onMove` may be given a folder. `onSettled` is called when a move has been given up. */
  constructor(
    private readonly onMove: (from: vscode.Uri, to: vscode.Uri) => void,
    private readonly onSettled: () => void,
  ) {}

  follow(): vscode.Disposable[] {
    const { workspace } = vscode;
    return [
      workspace.onWillRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.expect(oldUri, newUri, 'renaming');
      }),
      workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.move(oldUri, newUri);
      }),
      workspace.onDidSaveTextDocument((saved) => this.noteCopy(saved)),
    ];
  }

  /** Whether a document may be between its two tabs. */
  isUnderWay(uri: vscode.Uri): boolean {
    return [...this.expected].some(
      ({ from, to, kind }) => kind !== 'copied' && movedUri(uri, kind === 'renaming' ? from : to, to),
    );
  }

  /** To be called when tabs or editors have changed, or a document has closed. */
  review(closed?: vscode.Uri): void {
    for (const { from, to, kind } of [...this.expected]) {
      if (kind === 'copied' && (!isOpen(from) || (closed && isSameUri(closed, from)))) this.move(from, to);
    }
    for (const move of this.expected) if (move.kind === 'arriving' && isOpen(move.to)) this.expected.delete(move);
  }

  /** Save As has no event. It saves a second document with the text of the one in focus, whose tab it then closes. */
  private noteCopy(saved: vscode.TextDocument): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    if (activeTextEditor?.document === saved) return;
    const fingerprint = fingerprintOf(saved);
    const source = [activeTextEditor, ...visibleTextEditors.filter(({ document }) => document.isUntitled)].find(
      (editor) => editor && editor.document !== saved && fingerprintOf(editor.document) === fingerprint,
    );
    if (source) this.expect(source.document.uri, saved.uri, 'copied');
  }

  private move(from: vscode.Uri, to: vscode.Uri): void {
    for (const move of this.expected) if (isSameUri(move.from, from)) this.expected.delete(move);
    if (!isOpen(to)) this.expect(from, to, 'arriving');
    this.onMove(from, to);
  }

  private expect(from: vscode.Uri, to: vscode.Uri, kind: 'renaming' | 'copied' | 'arriving'): void {
    const move = { from, to, kind };
    this.expected.add(move);
    setTimeout(() => this.expected.delete(move) && this.onSettled(), MOVE_MILLISECONDS);
  }
}

/** Where `uri` is once the file or folder `from` has become `to`, if that concerns it. */
export function movedUri(uri: vscode.Uri, from: vscode.Uri, to: vscode.Uri): vscode.Uri | undefined {
  if (isSameUri(uri, from)) return to;
  // As strings, since those agree on the case of a Windows drive letter.
  const [whole, folder] = [uri.toString(), `${from.toString()}/`];
  return whole.startsWith(folder) ? vscode.Uri.parse(`${to.toString()}/${whole.slice(folder.length)}`) : undefined;
}
