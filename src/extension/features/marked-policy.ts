import * as vscode from 'vscode';
import type { Session } from '../session';

/** The policy whose misses the tints and inlay hints show, once it has finished. */
export function markedPolicy({ uri, snapshot }: Session): string | undefined {
  const { summary, outcomes } = snapshot;
  const chosen = vscode.workspace.getConfiguration('pagingLab', uri).get<string>('tints.policy');
  const failed = outcomes.filter((outcome) => 'error' in outcome).map(({ policy }) => policy);
  const policies = [...(summary?.policies.filter((id) => id !== 'opt' && !failed.includes(id)) ?? []), 'opt'];
  const policy = policies.find((id) => id === chosen) ?? policies[0];
  return outcomes.some((outcome) => outcome.policy === policy) && !failed.includes(policy) ? policy : undefined;
}

/** Calls back when the marks of a session are to be drawn anew: not for progress, nor for other policies' results. */
export function onMarksChange(
  onDidChange: vscode.Event<Session>,
  redraw: (session: Session) => void,
): vscode.Disposable {
  const drawn = new WeakMap<Session, string>();
  return onDidChange((session) => {
    const key = `${session.snapshot.revision} ${markedPolicy(session)}`;
    if (drawn.get(session) === key) return;
    drawn.set(session, key);
    redraw(session);
  });
}
