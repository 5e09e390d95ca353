import * as vscode from 'vscode';
import type { SavedDocument, ViewTarget } from '../../../webview/messages';
import { editorsOf } from '../editor';
import type { Session } from '../session';
import type { Sessions } from '../sessions';
import type { Tools } from '../tools';
import { PANEL_TYPE } from '../open-tabs';
import { PanelHost } from './panel-host';

export interface Panels {
  /** Opens a trace's panel beside the editor, or brings it to the front. */
  show(session: Session, target?: ViewTarget): void;
  /** The same for the one panel whose views need no trace. */
  showTool(target: ViewTarget): void;
}

export function registerPanel(context: vscode.ExtensionContext, sessions: Sessions, tools: Tools): Panels {
  const hosts = new Map<Session | undefined, PanelHost>();

  function attach(panel: vscode.WebviewPanel, session: Session | undefined): PanelHost {
    const host = new PanelHost(panel, { session, sessions, tools, extensionUri: context.extensionUri });
    hosts.set(session, host);
    panel.onDidDispose(() => hosts.delete(session));
    return host;
  }

  function open(session: Session | undefined, target?: ViewTarget): void {
    // A panel that opens from a trace leaves the keyboard there, so that typing can go on.
    const preserveFocus = session !== undefined;
    // Panels keep together, unless that would cover the trace: they move up when the group before them is closed.
    const editors = session ? editorsOf(session.uri) : [];
    const columns = [hosts.get(session), ...hosts.values()].map((host) => host?.panel.viewColumn);
    const isFree = (column?: vscode.ViewColumn) => column && (editors.length !== 1 || editors[0].viewColumn !== column);
    const viewColumn = columns.find(isFree) ?? vscode.ViewColumn.Beside;
    const create = () => vscode.window.createWebviewPanel(PANEL_TYPE, 'Paging Lab', { viewColumn, preserveFocus });
    hosts.get(session)?.panel.reveal(viewColumn, preserveFocus);
    const host = hosts.get(session) ?? attach(create(), session);
    if (target) host.open(target);
  }

  /** The saved URI may be out of date, as a hidden panel hears of no rename. Its fragment is the session's id. */
  async function sessionOf(uri: vscode.Uri, overrides: SavedDocument['overrides']): Promise<Session | undefined> {
    const known = await sessions.reopen(uri.fragment);
    if (known || uri.scheme === 'untitled') return known;
    const session = sessions.open(uri.with({ fragment: '' }));
    session.override({ ...overrides, ...session.overrides });
    return session;
  }

  async function restore(panel: vscode.WebviewPanel, saved: SavedDocument | undefined): Promise<void> {
    const session =
      saved?.uri === undefined ? undefined : await sessionOf(vscode.Uri.parse(saved.uri), saved.overrides);
    // A hidden panel is restored only when it is next shown, and Run Trace may have replaced it by then.
    if (!saved || (saved.uri !== undefined && !session) || hosts.has(session)) panel.dispose();
    else attach(panel, session);
  }

  context.subscriptions.push(
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, {
      deserializeWebviewPanel: restore,
    }),
    sessions.onDidClose((session) => void hosts.get(session)?.panel.dispose()),
  );
  return { show: open, showTool: (target) => open(undefined, target) };
}
