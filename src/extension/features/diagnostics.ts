import * as vscode from 'vscode';
import type { Diagnostic } from '../../base/diagnostic';
import type { ReadChoices } from '../../language/read-choices';
import { inert, toRange } from '../editor';
import type { Services } from '../services';
import type { Session } from '../session';
import { inTraceLanguages } from './trace-languages';

const READ_WITH = 'pagingLab.readWith';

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
    const { diagnostics, readAs } = session.snapshot;
    return diagnostics.flatMap((diagnostic) => {
      const shown = convert(diagnostic, session, document);
      if (!shown.range.intersection(range)) return [];
      const actions = (diagnostic.fixes ?? []).map(({ title, range, newText }, index) => {
        const edit = new vscode.WorkspaceEdit();
        edit.replace(document.uri, toRange(range), newText);
        return Object.assign(quickFix(title, shown), { edit, isPreferred: index === 0 });
      });
      const reread = (title: string, changes?: ReadChoices) => {
        const command = {
          title,
          command: changes ? READ_WITH : 'pagingLab.chooseFormat',
          arguments: [document.uri, changes],
        };
        return Object.assign(quickFix(title, shown), { command });
      };
      const advice = (diagnostic.advice ?? []).map(({ title, changes }) => reread(`Read with ${title}`, changes));
      const isUndecided = diagnostic.severity === 'error' && !!readAs?.candidates.length;
      return [...actions, ...(isUndecided ? [reread('Choose the format…')] : advice)];
    });
  }

  return [
    collection,
    vscode.commands.registerCommand(READ_WITH, (uri: vscode.Uri, changes: ReadChoices) =>
      sessions.find(uri)?.override(changes),
    ),
    sessions.onDidChange(publish),
    sessions.onDidChangeTraces(() => sessions.all.forEach(publish)),
    sessions.onDidClose(withdraw),
    inTraceLanguages(sessions, (language) =>
      vscode.languages.registerCodeActionsProvider(
        language,
        { provideCodeActions },
        { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
      ),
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
