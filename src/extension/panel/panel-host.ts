import * as vscode from 'vscode';
import { PANEL_CHOICES, type Action, type ToHost, type ToWebview, type ViewTarget } from '../../../webview/messages';
import { Cancelled } from '../../worker/protocol';
import { FROM_PANEL } from '../commands/trace-command';
import { editorsOf, showNewTrace, showPlace } from '../editor';
import type { Overrides } from '../../worker/snapshot';
import { baseOf, policyUri } from '../policies/policy-paths';
import type { Session } from '../session';
import type { Sessions } from '../sessions';
import type { Tools } from '../tools';
import { loadPage } from './page';
import { reportExportFailure, saveExport } from './save-export';

interface Services {
  /** Absent for the panel of tools that need no trace. */
  session: Session | undefined;
  sessions: Sessions;
  tools: Tools;
  extensionUri: vscode.Uri;
}

const GATHER_MILLISECONDS = 60;
const STATUS_MILLISECONDS = 3000;

/** The extension's end of one panel: passes the session's news on, and does what the webview asks. */
export class PanelHost {
  private readonly queries = new Map<number, AbortController>();
  /** A hidden webview is destroyed, and says `ready` again when it has been rebuilt. */
  private listening = false;
  private gathering?: NodeJS.Timeout;
  /** What the webview has yet to be told. */
  private unsent: { target?: ViewTarget; selected?: number };

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly services: Services,
  ) {
    const { session, sessions, tools, extensionUri } = services;
    this.unsent = { selected: session?.cursor.request };
    panel.title = titleOf(session);
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    const subscriptions = [
      session?.hold(),
      session?.onDidChange(() => this.documentChanged(session)),
      session?.cursor.onDidMove((selected) => this.tell({ selected })),
      session ? undefined : tools.onDidChangePolicies(() => this.send({ type: 'policiesChanged' })),
      panel.webview.onDidReceiveMessage((message: ToHost) => void this.receive(message)),
      panel.onDidChangeViewState(() => panel.visible || this.hangUp()),
      panel.onDidChangeViewState(() => session && sessions.panelFocusChanged(session, panel.active)),
    ];
    panel.onDidDispose(() => {
      this.hangUp();
      if (session) sessions.panelFocusChanged(session, false);
      for (const subscription of subscriptions) subscription?.dispose();
    });
    for (const { selection } of session ? editorsOf(session.uri).slice(0, 1) : [])
      void session?.cursor.follow(selection);
    loadPage(panel.webview, extensionUri, session ? 'trace' : 'none');
  }

  open(target: ViewTarget): void {
    this.tell({ target });
  }

  private async receive(message: ToHost): Promise<void> {
    const { session } = this.services;
    switch (message.type) {
      case 'ready':
        this.hangUp();
        this.listening = true;
        this.sendDocument();
        return this.tell({});
      case 'query':
        return this.answer(message);
      case 'abort':
        return this.queries.get(message.id)?.abort();
      case 'override':
        return session?.override({ ...cleared(message.clear), ...message.set });
      case 'reveal':
        // An edit may overtake the request, and then there is nothing left to reveal.
        return session?.cursor.reveal(message.request).catch(() => {});
      case 'act':
        return this.act(message.action);
      case 'chooseExport': {
        const items = message.labels.map((label, index) => ({ label, index }));
        const choice = await vscode.window.showQuickPick(items, { title: 'Export', placeHolder: 'What to export' });
        return this.send({ type: 'answer', id: message.id, result: choice?.index });
      }
      case 'save':
        return saveExport(message.file, session);
      case 'exportFailed':
        return reportExportFailure(message.message);
      case 'copy':
        await vscode.env.clipboard.writeText(message.text);
        return void vscode.window.setStatusBarMessage('Copied', STATUS_MILLISECONDS);
      case 'showPolicy': {
        const uri = policyUri(message.policy, baseOf(session?.uri));
        return uri && showPlace(uri, message.line ? { line: message.line - 1, column: 0 } : undefined);
      }
      case 'openTrace':
        return void showNewTrace(message.text);
    }
  }

  private async answer({ id, name, params }: Extract<ToHost, { type: 'query' }>): Promise<void> {
    const controller = new AbortController();
    this.queries.set(id, controller);
    const options = {
      signal: controller.signal,
      onProgress: (done: number) => this.send({ type: 'progress', id, done }),
    };
    // The webview's `query` has checked the name against its parameters.
    const source = (this.services.session ?? this.services.tools) as Pick<Session, 'query'>;
    try {
      this.send({ type: 'answer', id, result: await source.query(name, params as never, options) });
    } catch (error) {
      if (error instanceof Cancelled) this.send({ type: 'cancelled', id });
      else this.send({ type: 'failure', id, message: error instanceof Error ? error.message : String(error) });
    } finally {
      this.queries.delete(id);
    }
  }

  private async act(action: Action): Promise<void> {
    const { session } = this.services;
    if (action === 'openExample') return void vscode.commands.executeCommand('pagingLab.openExample');
    if (!session) return;
    if (action === 'rerun' || action === 'cancel') return session[action]();
    if (action === 'resetChoices') return session.override(cleared(PANEL_CHOICES));
    if (action !== 'showError')
      return void vscode.commands.executeCommand(`pagingLab.${action}`, session.uri, FROM_PANEL);
    const start = session.snapshot.diagnostics.find(({ severity }) => severity === 'error')?.range?.start;
    await showPlace(session.uri, start);
  }

  /** Each message makes the panel draw, so the first results of an edit travel together. */
  private documentChanged(session: Session): void {
    const { phase } = session.snapshot;
    this.panel.title = titleOf(session);
    if (phase !== 'reading' && phase !== 'comparing') this.sendDocument();
    else this.gathering ??= setTimeout(() => this.sendDocument(), GATHER_MILLISECONDS);
  }

  private sendDocument(): void {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    const { session } = this.services;
    if (!session) return;
    const { id, name, snapshot, overrides } = session;
    const uri = session.uri.with({ fragment: id }).toString();
    this.send({ type: 'document', document: { uri, name, snapshot, overrides } });
  }

  private tell(news: PanelHost['unsent']): void {
    const { target, selected } = (this.unsent = { ...this.unsent, ...news });
    if (!this.listening) return;
    this.unsent = {};
    if (selected !== undefined) this.send({ type: 'select', request: selected });
    if (target) this.send({ type: 'open', target });
  }

  private send(message: ToWebview): void {
    // The webview must know of an edit before it hears any answer that came after it.
    if (this.gathering) this.sendDocument();
    if (this.listening) void this.panel.webview.postMessage(message);
  }

  private hangUp(): void {
    this.listening = false;
    for (const controller of this.queries.values()) controller.abort();
  }
}

function titleOf(session: Session | undefined): string {
  return `Paging Lab: ${session?.name ?? 'Theory'}`;
}

function cleared(names: readonly (keyof Overrides)[]): Overrides {
  return Object.fromEntries(names.map((name) => [name, undefined]));
}
