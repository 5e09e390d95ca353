import * as vscode from 'vscode';
import { InputError } from '../../base/diagnostic';
import { helpAt } from '../../language/directive-help';
import { plain } from '../../analysis/markdown';
import { Cancelled } from '../../worker/protocol';
import { directivesOf } from '../directive-edits';
import { fromPosition, LANGUAGE, signalOf, toRange } from '../editor';
import type { Services } from '../services';
import type { Session } from '../session';
import { inTraceLanguages } from './trace-languages';

/** How long the hover of a repeat waits for policies that are still running. */
const RESULTS_WAIT_MILLISECONDS = 1500;
/** A shorter trace is replayed from its start in no time. */
const REQUESTS_WORTH_PREPARING = 20_000;

export function registerHover({ sessions }: Services): vscode.Disposable[] {
  const preparations = new WeakMap<Session, { revision: number; controller: AbortController }>();

  /** Lays checkpoints in the background. A hover interrupts it, and it goes on from where it was. */
  function prepare(session: Session): void {
    const { revision, summary, phase } = session.snapshot;
    const isDue = summary && summary.requests > REQUESTS_WORTH_PREPARING && (phase === 'comparing' || phase === 'done');
    if (!isDue || preparations.get(session)?.revision === revision || !session.document) return;
    const controller = new AbortController();
    preparations.set(session, { revision, controller });
    // A failure here comes up again, and is shown, in the hover that needs the work.
    session.query('prepareHovers', undefined, { signal: controller.signal }).catch(() => {});
  }

  async function provideHover(
    document: vscode.TextDocument,
    position: vscode.Position,
    cancellation: vscode.CancellationToken,
  ) {
    const session = sessions.of(document);
    if (!session && document.languageId !== LANGUAGE) return undefined;
    const help = helpAt(document.lineAt(position.line).text, position.character, directivesOf(document));
    if (help) {
      const range = new vscode.Range(position.line, help.start, position.line, help.start + help.word.length);
      return new vscode.Hover(new vscode.MarkdownString(`**${plain(help.word)}**: ${plain(help.description)}`), range);
    }
    if (!session) return undefined;
    try {
      return await hoverOfRequest(session, position, signalOf(cancellation));
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      const cause = plain((error as Error).message);
      return new vscode.Hover(new vscode.MarkdownString(error instanceof InputError ? `Not run: ${cause}` : cause));
    } finally {
      prepare(session);
    }
  }

  async function hoverOfRequest(session: Session, position: vscode.Position, signal: AbortSignal) {
    const token = await session.query('tokenAt', fromPosition(position), { signal });
    if (!token) return undefined;
    const { revision } = session.snapshot;
    const hold = session.hold(token.count > 1 ? 'results' : 'reading');
    try {
      if (token.count > 1) await resultsOf(session);
      if (session.snapshot.revision !== revision) throw new Cancelled();
      preparations.get(session)?.controller.abort();
      preparations.delete(session);
      const text = await session.query('hover', token, { signal });
      return new vscode.Hover(new vscode.MarkdownString(text), toRange(token.range));
    } finally {
      hold.dispose();
    }
  }

  return [
    inTraceLanguages(sessions, (language) => vscode.languages.registerHoverProvider(language, { provideHover })),
    sessions.onDidChange(prepare),
  ];
}

async function resultsOf(session: Session): Promise<void> {
  const subscriptions: vscode.Disposable[] = [];
  let timer;
  await new Promise<void>((resolve) => {
    const check = () => session.snapshot.phase === 'comparing' || resolve();
    subscriptions.push(session.onDidChange(check));
    timer = setTimeout(resolve, RESULTS_WAIT_MILLISECONDS);
    check();
  });
  clearTimeout(timer);
  vscode.Disposable.from(...subscriptions).dispose();
}
