import * as vscode from 'vscode';
import { registerCommand, registerTraceCommand, summaryOf } from '../commands/trace-command';
import { inert, LANGUAGE } from '../editor';
import type { Services } from '../services';
import type { Session } from '../session';
import { RESTRICTED } from './consent';

/** The one click that a policy from outside the workspace needs: a code lens on the trace, or a command. */
export function registerAllowPolicy({ sessions, consent }: Services): vscode.Disposable[] {
  const changes = new vscode.EventEmitter<void>();
  const offered = new WeakMap<Session, string>();

  function provideCodeLenses({ uri }: vscode.TextDocument): vscode.CodeLens[] {
    return waitingIn(sessions.find(uri)).map((real) => {
      const title = inert(`Allow ${real.fsPath} to Run`);
      const command = { title, command: 'pagingLab.allowPolicy', arguments: [uri, real] };
      return new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), command);
    });
  }

  async function allow(session: Session, clicked: unknown): Promise<void> {
    if (!vscode.workspace.isTrusted) throw new Error(`${RESTRICTED}.`);
    if (clicked instanceof vscode.Uri) return consent.allow(clicked);
    await summaryOf(session);
    const waiting = waitingIn(session);
    if (waiting.length === 0) throw new Error(`No policy of ${session.name} is waiting to be allowed.`);
    for (const real of waiting) await consent.obtain(real);
  }

  return [
    changes,
    sessions.onDidChange((session) => {
      const waiting = waitingIn(session).join();
      if (waiting !== (offered.get(session) ?? '')) changes.fire();
      offered.set(session, waiting);
    }),
    vscode.languages.registerCodeLensProvider(LANGUAGE, { onDidChangeCodeLenses: changes.event, provideCodeLenses }),
    registerTraceCommand(sessions, 'allowPolicy', allow),
    registerCommand('forgetAllowedPolicies', () => consent.forgetAll()),
  ];
}

function waitingIn(session: Session | undefined): vscode.Uri[] {
  return session?.policies.found.flatMap(({ real, needsConsent }) => (needsConsent && real) || []) ?? [];
}
