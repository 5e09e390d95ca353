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
import { storageOf, threadsOf } from './platform';
import { registerAllowPolicy } from './policies/allow-policy';
import { Consent } from './policies/consent';
import { registerNewPolicy } from './policies/new-policy';
import { registerPolicyLenses } from './policies/policy-lenses';
import { registerRunPolicy } from './policies/run-policy';
import type { Services } from './services';
import { Sessions } from './sessions';
import { registerFindDifference } from './theory/find-difference';
import { registerGenerate } from './theory/generate-trace';
import { registerTheoryViews } from './theory/views';
import { Tools } from './tools';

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
  registerFindDifference,
  registerNewPolicy,
  registerRunPolicy,
  registerAllowPolicy,
  registerPolicyLenses,
];

export function activate(context: vscode.ExtensionContext): void {
  const threads = threadsOf(context);
  const consent = new Consent(context.globalState);
  const sessions = new Sessions(threads, consent, context.workspaceState);
  const tools = new Tools(threads, consent);
  const services = {
    extensionUri: context.extensionUri,
    storageUri: storageOf(context),
    sessions,
    tools,
    consent,
    panels: registerPanel(context, sessions, tools),
  };
  context.subscriptions.push(sessions, tools, ...FEATURES.flatMap((register) => register(services)));
  sessions.followEditors();
}
