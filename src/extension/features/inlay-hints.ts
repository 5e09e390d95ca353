import * as vscode from 'vscode';
import { signalOf } from '../editor';
import type { Services } from '../services';
import { markedPolicy, onMarksChange } from './marked-policy';
import { inTraceLanguages } from './trace-languages';

/** In spaces. VS Code's own padding is a hair's breadth, and the last request's tint spreads over it. */
const GAP = 3;
/** VS Code cuts a hint that is longer. */
const LONGEST_HINT = 43;

/** The misses of each line, at its end. */
export function registerInlayHints({ sessions }: Services): vscode.Disposable[] {
  const changes = new vscode.EventEmitter<void>();
  const provider: vscode.InlayHintsProvider = {
    onDidChangeInlayHints: changes.event,
    async provideInlayHints(document, { start, end }, cancellation) {
      const session = sessions.of(document);
      const policy = session && markedPolicy(session);
      if (!policy || !vscode.workspace.getConfiguration('pagingLab', document.uri).get('inlayHints.enabled')) return [];
      const lines = { policy, firstLine: start.line, lastLine: end.line };
      const hints = await session.query('lineHints', lines, { signal: signalOf(cancellation) }).catch(() => []);
      return hints.map(({ line, label, tooltip }) =>
        Object.assign(new vscode.InlayHint(document.lineAt(line).range.end, withGap(label)), { tooltip }),
      );
    },
  };
  return [
    changes,
    inTraceLanguages(sessions, (language) => vscode.languages.registerInlayHintsProvider(language, provider)),
    sessions.onDidChangeTraces(() => changes.fire()),
    onMarksChange(sessions.onDidChange, () => changes.fire()),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pagingLab') && changes.fire()),
  ];
}

function withGap(label: string): string {
  return label.padStart(Math.min(label.length + GAP, LONGEST_HINT));
}
