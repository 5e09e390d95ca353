import type * as vscode from 'vscode';
import type { Panels } from './panel/panels';
import type { Consent } from './policies/consent';
import type { Sessions } from './sessions';
import type { Tools } from './tools';

/** What every feature is given. */
export interface Services {
  extensionUri: vscode.Uri;
  /** A folder of ours that lasts from one window to the next. */
  storageUri: vscode.Uri;
  sessions: Sessions;
  tools: Tools;
  consent: Consent;
  panels: Panels;
}
