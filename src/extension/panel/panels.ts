import * as vscode from 'vscode';
import type { SavedDocument, ViewTarget } from '../../../webview/messages';
import type { Session } from '../session';
import type { Sessions } from '../sessions';
import { PanelHost } from './panel-host';

const VIEW_TYPE = 'pagingLab.panel';

export interface Panels {
  /** Opens a trace's panel beside the editor, or brings it to the front. */
  show(session: Session, target?: ViewTarget): void;
  /** The same for the one panel whose views need no trace. */
  showTool(target: ViewTarget): void;
}

export function registerPanel(context: vscode.ExtensionContext, sessions: Sessions): Panels {
  const hosts = new Map<Session | undefined, PanelHost>();

  function attach(panel: vscode.WebviewPanel, session: Session | undefined): PanelHost {
    const host = new PanelHost(panel, { session, sessions, extensionUri: context.extensionUri });
    hosts.set(session, host);
    panel.onDidDispose(() => hosts.delete(session));
    return host;
  }

  function open(session: Session | undefined, target?: ViewTarget): void {
    // A panel that opens from a trace leaves the keyboard there, so that typing can go on.
    const preserveFocus = session !== undefined;
    const viewColumn =
      [...hosts.values()].find(({ panel }) => panel.viewColumn)?.panel.viewColumn ?? vscode.ViewColumn.Beside;
    const create = () => vscode.window.createWebviewPanel(VIEW_TYPE, 'Paging Lab', { viewColumn, preserveFocus });
    hosts.get(session)?.panel.reveal(undefined, preserveFocus);
    const host = hosts.get(session) ?? attach(create(), session);
    if (target) host.open(target);
  }

  function restore(panel: vscode.WebviewPanel, saved: SavedDocument | undefined): void {
    const session = saved?.uri === undefined ? undefined : sessions.open(vscode.Uri.parse(saved.uri));
    // A hidden panel is restored only when it is next shown, and Run Trace may have replaced it by then.
    if (!saved || hosts.has(session)) return void panel.dispose();
    attach(panel, session);
    if (session && saved.overrides && Object.keys(saved.overrides).length > 0) {
      session.override({ ...saved.overrides, ...session.overrides });
    }
  }

  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (panel, saved: SavedDocument | undefined) => Promise.resolve(restore(panel, saved)),
    }),
  );
  return { show: open, showTool: (target) => open(undefined, target) };
}
