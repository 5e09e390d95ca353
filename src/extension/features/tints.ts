import * as vscode from 'vscode';
import { TINT_LEVELS } from '../../language/tints-and-hints';
import { editorsOf, toRange } from '../editor';
import type { Services } from '../services';
import { markedPolicy, onMarksChange } from './marked-policy';

const MARGIN_LINES = 20;
/** In other formats a request is a whole line, in colours that were not chosen to be read on orange. */
const STRENGTH_ON_LINES = 0.45;
/** The old tints stay this long after an edit, so that typing does not make them flicker. */
const LINGER_MILLISECONDS = 300;

/** Tints the visible requests by their probability of missing. */
export function registerTints({ sessions }: Services): vscode.Disposable[] {
  const stylesAt = (strength: number) =>
    Array.from({ length: TINT_LEVELS }, (_, level) => createStyle((strength * (level + 1)) / TINT_LEVELS));
  const [forWords, forLines] = [stylesAt(1), stylesAt(STRENGTH_ON_LINES)];
  const styles = [...forWords, ...forLines];
  const pending = new WeakMap<vscode.TextEditor, AbortController>();

  async function redraw(editor: vscode.TextEditor): Promise<void> {
    const { document, visibleRanges } = editor;
    const session = sessions.of(document);
    if (!session && !pending.has(editor)) return;
    pending.get(editor)?.abort();
    const controller = new AbortController();
    const { signal } = controller;
    pending.set(editor, controller);
    const used = session?.snapshot.summary?.format === 'trace' ? forWords : forLines;
    const paint = (levels: vscode.Range[][]) =>
      signal.aborted || styles.forEach((style) => editor.setDecorations(style, levels[used.indexOf(style)] ?? []));

    const enabled = vscode.workspace.getConfiguration('pagingLab', document.uri).get('tints.enabled');
    const policy = session && markedPolicy(session);
    if (!enabled || !session || visibleRanges.length === 0) return void paint([]);
    if (!policy) return void setTimeout(() => paint([]), LINGER_MILLISECONDS);
    const firstLine = visibleRanges[0].start.line - MARGIN_LINES;
    const lastLine = visibleRanges[visibleRanges.length - 1].end.line + MARGIN_LINES;
    const levels = await session.query('tints', { policy, firstLine, lastLine }, { signal }).catch(() => []);
    paint(levels.map((ranges) => ranges.map(toRange)));
  }

  const redrawAll = (editors = vscode.window.visibleTextEditors) => editors.forEach((editor) => void redraw(editor));
  return [
    ...styles,
    onMarksChange(sessions.onDidChange, ({ uri }) => redrawAll(editorsOf(uri))),
    sessions.onDidChangeTraces(() => redrawAll()),
    vscode.window.onDidChangeVisibleTextEditors(redrawAll),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => void redraw(textEditor)),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pagingLab.tints') && redrawAll()),
  ];
}

/** Orange, which the common kinds of colour blindness still tell from the selection's blue. */
function createStyle(strength: number): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    borderRadius: '2px',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    light: { backgroundColor: `rgba(240, 120, 0, ${0.4 * strength})` },
    dark: { backgroundColor: `rgba(230, 110, 0, ${0.45 * strength})` },
  });
}
