import * as vscode from 'vscode';
import type { Action, PanelDocument, ToHost, ViewTarget } from '../../../webview/messages';
import { PanelLink } from '../../worker/panel-link';
import { FROM_PANEL } from '../commands/trace-command';
import { editorsOf, showNewTrace, showPlace } from '../editor';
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

const STATUS_MILLISECONDS = 3000;

/** The extension's end of one panel: passes the session's news on, and does what the webview asks. */
export class PanelHost {
  private readonly link: PanelLink;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly services: Services,
  ) {
    const { session, sessions, tools, extensionUri } = services;
    const link = (this.link = new PanelLink({
      post: (message) => void panel.webview.postMessage(message),
      query: (name, params, options) => (session ?? (tools as Pick<Session, 'query'>)).query(name, params, options),
      document: () => session && documentOf(session),
      override: (changes) => session?.override(changes),
    }));
    link.tell({ selected: session?.cursor.request });
    panel.title = titleOf(session);
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    const subscriptions = [
      session?.hold(),
      session?.onDidChange(() => {
        panel.title = titleOf(session);
        link.documentChanged();
      }),
      session?.cursor.onDidMove((selected) => link.tell({ selected })),
      session ? undefined : tools.onDidChangePolicies(() => link.send({ type: 'policiesChanged' })),
      panel.webview.onDidReceiveMessage((message: ToHost) => link.receive(message) || void this.receive(message)),
      panel.onDidChangeViewState(() => panel.visible || link.hangUp()),
      panel.onDidChangeViewState(() => session && sessions.panelFocusChanged(session, panel.active)),
    ];
    panel.onDidDispose(() => {
      link.hangUp();
      if (session) sessions.panelFocusChanged(session, false);
      for (const subscription of subscriptions) subscription?.dispose();
    });
    for (const { selection } of session ? editorsOf(session.uri).slice(0, 1) : [])
      void session?.cursor.follow(selection);
    loadPage(panel.webview, extensionUri, session ? 'trace' : 'none');
  }

  open(target: ViewTarget): void {
    this.link.tell({ target });
  }

  private async receive(message: ToHost): Promise<void> {
    const { session } = this.services;
    switch (message.type) {
      case 'reveal':
        // An edit may overtake the request, and then there is nothing left to reveal.
        return session?.cursor.reveal(message.request).catch(() => {});
      case 'act':
        return this.act(message.action);
      case 'chooseExport': {
        const items = message.labels.map((label, index) => ({ label, index }));
        const choice = await vscode.window.showQuickPick(items, { title: 'Export', placeHolder: 'What to export' });
        return this.link.send({ type: 'answer', id: message.id, result: choice?.index });
      }
      case 'save':
        return saveExport(message.file, session, this.services.extensionUri);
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

  private async act(action: Action): Promise<void> {
    const { session } = this.services;
    if (action === 'openExample') return void vscode.commands.executeCommand('pagingLab.openExample');
    if (!session) return;
    if (action === 'rerun' || action === 'cancel') return session[action]();
    if (action !== 'showError')
      return void vscode.commands.executeCommand(`pagingLab.${action}`, session.uri, FROM_PANEL);
    const start = session.snapshot.diagnostics.find(({ severity }) => severity === 'error')?.range?.start;
    await showPlace(session.uri, start);
  }
}

function titleOf(session: Session | undefined): string {
  return `Paging Lab: ${session?.name ?? 'Theory'}`;
}

function documentOf({ id, uri, name, snapshot, overrides }: Session): PanelDocument {
  return { uri: uri.with({ fragment: id }).toString(), name, snapshot, overrides };
}
