import * as vscode from 'vscode';
import { count } from '../../base/figures';
import { Cancelled } from '../../worker/protocol';
import type { TraceSummary } from '../../worker/snapshot';
import { inert } from '../editor';
import type { Session } from '../session';
import type { Sessions } from '../sessions';

/** The panel passes this after the URI: its controls try things out, and leave the text alone. */
export const FROM_PANEL = 'panel';

/** Registers a command whose failure is one line in a notification. */
export function registerCommand(name: string, act: (...args: unknown[]) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`pagingLab.${name}`, async (...args: unknown[]) => {
    try {
      await act(...args);
    } catch (error) {
      if (!(error instanceof Cancelled)) void vscode.window.showErrorMessage(inert((error as Error).message));
    }
  });
}

/** The same for a command on the trace whose URI it is given, or else the one in focus. */
export function registerTraceCommand(
  sessions: Sessions,
  name: string,
  act: (session: Session, ...rest: unknown[]) => unknown,
): vscode.Disposable {
  return registerCommand(name, async (uri, ...rest) => {
    const session = uri instanceof vscode.Uri ? sessions.open(uri) : sessions.active;
    if (!session) throw new Error('Open a trace first.');
    const hold = session.hold('reading');
    try {
      await act(session, ...rest);
    } finally {
      hold.dispose();
    }
  });
}

/** Waits until the trace is read. Absent if it has errors. */
export async function summaryOf(session: Session): Promise<TraceSummary | undefined> {
  await session.query('settle', undefined).catch(() => {});
  return session.snapshot.summary;
}

export async function validSummaryOf(session: Session): Promise<TraceSummary> {
  const summary = await summaryOf(session);
  if (summary) return summary;
  throw session.snapshot.error
    ? new Error(`${session.name} cannot be run. ${session.snapshot.error}`)
    : new Cancelled();
}

export function askWholeNumber(options: vscode.InputBoxOptions, most: number): Thenable<number | undefined> {
  const parse = (text: string) => (/^\s*\d+(?:[,_ ]\d{3})*\s*$/.test(text) ? Number(text.replace(/\D/g, '')) : NaN);
  const validateInput = (text: string) =>
    parse(text) >= 1 && parse(text) <= most ? undefined : `Enter a whole number from 1 to ${count(most)}.`;
  return vscode.window
    .showInputBox({ ...options, validateInput, ignoreFocusOut: true })
    .then((text) => (text === undefined ? undefined : parse(text)));
}
