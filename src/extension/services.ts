import type * as vscode from 'vscode';
import type { Panels } from './panel/panels';
import type { Sessions } from './sessions';

/** What every feature is given. */
export interface Services {
  extensionUri: vscode.Uri;
  /** A folder of ours that lasts from one window to the next. */
  storageUri: vscode.Uri;
  sessions: Sessions;
  panels: Panels;
}
