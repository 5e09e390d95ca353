import * as vscode from 'vscode';
import type { Diagnostic } from '../../base/diagnostic';
import { inert, LANGUAGE, toRange } from '../editor';
import type { Services } from '../services';
import type { Session } from '../session';

/** Squiggles, and their quick fixes. */
export function registerDiagnostics({ sessions }: Services): vscode.Disposable[] {
  const collection = vscode.languages.createDiagnosticCollection('pagingLab');
  const published = new Map<Session, { uri: vscode.Uri; diagnostics: Diagnostic[] }>();

  function publish(session: Session): void {
    const { snapshot, document, uri } = session;
    const { phase, diagnostics } = snapshot;
    if (!document || !session.listsProblems) return withdraw(session);
    if (published.get(session)?.uri !== uri) withdraw(session);
    // The old squiggles move with the text until the new ones are there.
    if (phase === 'reading' || published.get(session)?.diagnostics === diagnostics) return;
    published.set(session, { uri, diagnostics });
    collection.set(
      uri,
      diagnostics.map((diagnostic) => convert(diagnostic, session, document)),
    );
  }

  function withdraw(session: Session): void {
    const uri = published.get(session)?.uri;
    if (uri) collection.delete(uri);
    published.delete(session);
  }

  function provideCodeActions(document: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
    const session = sessions.of(document);
    if (!session) return [];
    const { diagnostics, formatCandidates } = session.snapshot;
    return diagnostics.flatMap((diagnostic) => {
      const shown = convert(diagnostic, session, document);
      if (!shown.range.intersection(range)) return [];
      const actions = (diagnostic.fixes ?? []).map(({ title, range, newText }, index) => {
        const edit = new vscode.WorkspaceEdit();
        edit.replace(document.uri, toRange(range), newText);
        return Object.assign(quickFix(title, shown), { edit, isPreferred: index === 0 });
      });
      if (!formatCandidates?.length || diagnostic.severity !== 'error') return actions;
      const command = { title: 'Choose Format', command: 'pagingLab.chooseFormat', arguments: [document.uri] };
      return [...actions, Object.assign(quickFix('Choose the format…', shown), { command })];
    });
  }

  return [
    collection,
    sessions.onDidChange(publish),
    sessions.onDidChangeTraces(() => sessions.all.forEach(publish)),
    sessions.onDidClose(withdraw),
    vscode.languages.registerCodeActionsProvider(
      LANGUAGE,
      { provideCodeActions },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  ];
}

function convert(
  { severity, message, range }: Diagnostic,
  { snapshot }: Session,
  document: vscode.TextDocument,
): vscode.Diagnostic {
  const line = snapshot.isEmpty ? document.lineCount - 1 : 0;
  const level = severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  const diagnostic = new vscode.Diagnostic(range ? toRange(range) : document.lineAt(line).range, message, level);
  diagnostic.source = 'Paging Lab';
  return diagnostic;
}

function quickFix(title: string, diagnostic: vscode.Diagnostic): vscode.CodeAction {
  return Object.assign(new vscode.CodeAction(inert(title), vscode.CodeActionKind.QuickFix), {
    diagnostics: [diagnostic],
  });
}
