import * as vscode from 'vscode';
import { policyAsWritten } from '../../language/named-policies';
import { isPolicyFile } from '../../own/own-policy';
import { chooseTraceFile } from '../commands/run-trace';
import { registerCommand, validSummaryOf } from '../commands/trace-command';
import { inert, showAwayFromPanel, showNewTrace } from '../editor';
import type { Services } from '../services';
import { readText } from '../source';
import { baseOf, pathTo } from './policy-paths';

const MOST_LISTED = 200;

export function registerRunPolicy(services: Services): vscode.Disposable[] {
  return [
    registerCommand('runPolicy', (given) => {
      const uri = given instanceof vscode.Uri ? given : vscode.window.activeTextEditor?.document.uri;
      if (!uri || !isPolicyFile(uri.path)) throw new Error('Open a .policy.ts or .policy.js file first.');
      return runPolicy(uri, services);
    }),
  ];
}

/** Adds a policy to a trace's own, and shows the results beside its code. The trace's text is left alone. */
async function runPolicy(policy: vscode.Uri, services: Services): Promise<void> {
  const { sessions, panels, consent } = services;
  await consent.obtain(policy);
  const trace = await pickTrace(policy, services);
  if (!trace) return;
  const session = sessions.open(trace);
  const hold = session.hold('reading');
  try {
    const { policies } = await validSummaryOf(session);
    const path = session.pathTo(policy);
    if (!policies.includes(path)) session.override({ policies: [...policies, path] });
    await showAwayFromPanel(await vscode.workspace.openTextDocument(policy));
    panels.show(session, { view: 'overview' });
  } finally {
    hold.dispose();
  }
}

async function pickTrace(policy: vscode.Uri, { sessions, extensionUri }: Services): Promise<vscode.Uri | undefined> {
  const inWorkspace = await vscode.workspace.findFiles('**/*.trace', '**/node_modules/**', MOST_LISTED);
  const uris = [...sessions.all.map(({ uri }) => uri), ...inWorkspace];
  const known = new Map(uris.map((uri) => [vscode.workspace.asRelativePath(uri), uri]));
  const items = [
    ...Array.from(known, ([label, uri]) => ({ label: inert(label), open: () => uri })),
    { label: 'The textbook trace', description: 'as a new trace', open: () => textbookWith(policy, extensionUri) },
    { label: 'Another file…', open: () => chooseTraceFile('Run') },
  ];
  return (await vscode.window.showQuickPick(items, { title: 'Run Policy', placeHolder: 'The trace' }))?.open();
}

async function textbookWith(policy: vscode.Uri, extensionUri: vscode.Uri): Promise<vscode.Uri> {
  const text = await readText(vscode.Uri.joinPath(extensionUri, 'examples', 'textbook.trace'));
  const path = policyAsWritten(pathTo(policy, baseOf()));
  return (await showNewTrace(text.replace(/^@policies.*/m, (line) => `${line} ${path}`))).document.uri;
}
