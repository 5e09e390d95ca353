import type * as vscode from 'vscode';
import { registerChoiceCommands } from './commands/choices';
import { registerChooseFormat } from './commands/choose-format';
import { registerConvert } from './commands/convert-trace';
import { registerGoToRequest } from './commands/go-to-request';
import { registerNewTrace } from './commands/new-trace';
import { registerOpenExample } from './commands/open-example';
import { registerOpenManual } from './commands/open-manual';
import { registerRunCommands } from './commands/run-trace';
import { registerCodeLens } from './features/code-lens';
import { registerCompletion } from './features/completion-provider';
import { registerDiagnostics } from './features/diagnostics';
import { registerHighlights } from './features/highlights';
import { registerHover } from './features/hover-provider';
import { registerInlayHints } from './features/inlay-hints';
import { registerStatusBar } from './features/status-bar';
import { registerTints } from './features/tints';
import { registerPanel } from './panel/panels';
import type { Services } from './services';
import { Sessions } from './sessions';
import { registerGenerate } from './theory/generate-trace';
import { registerTheoryViews } from './theory/views';

const FEATURES: ((services: Services) => vscode.Disposable[])[] = [
  registerDiagnostics,
  registerHover,
  registerCompletion,
  registerHighlights,
  registerCodeLens,
  registerTints,
  registerInlayHints,
  registerStatusBar,
  registerRunCommands,
  registerChoiceCommands,
  registerChooseFormat,
  registerGoToRequest,
  registerNewTrace,
  registerOpenExample,
  registerOpenManual,
  registerConvert,
  registerGenerate,
  registerTheoryViews,
];

export function activate(context: vscode.ExtensionContext): void {
  const sessions = new Sessions(context);
  // As a plain file, so that Save As starts from the usual dialog.
  const storageUri = context.globalStorageUri.with({ scheme: 'file' });
  const services = {
    extensionUri: context.extensionUri,
    storageUri,
    sessions,
    panels: registerPanel(context, sessions),
  };
  context.subscriptions.push(sessions, ...FEATURES.flatMap((register) => register(services)));
  sessions.followEditors();
}
