import type * as vscode from 'vscode';
import { registerChoiceCommands } from './commands/choices';
import { registerChooseFormat } from './commands/choose-format';
import { registerConvert } from './commands/convert-trace';
import { registerGoToRequest } from './commands/go-to-request';
import { registerNewTraceCommands } from './commands/new-trace';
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
  registerNewTraceCommands,
  registerConvert,
  registerGenerate,
  registerTheoryViews,
];

export function activate(context: vscode.ExtensionContext): void {
  const sessions = new Sessions(context);
  const services = { extensionUri: context.extensionUri, sessions, panels: registerPanel(context, sessions) };
  context.subscriptions.push(sessions, ...FEATURES.flatMap((register) => register(services)));
  sessions.followEditors();
}
