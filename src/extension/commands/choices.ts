import * as vscode from 'vscode';
import { MAX_CACHE_SIZE } from '../../analysis/setup-choices';
import { policyWords } from '../../language/directive-help';
import type { Overrides } from '../../worker/snapshot';
import { directivesOf, setDirective } from '../directive-edits';
import type { Services } from '../services';
import type { Session } from '../session';
import { askWholeNumber, FROM_PANEL, registerTraceCommand, summaryOf, validSummaryOf } from './trace-command';

export function registerChoiceCommands({ sessions }: Services): vscode.Disposable[] {
  return [
    registerTraceCommand(sessions, 'setCacheSize', setCacheSize),
    registerTraceCommand(sessions, 'choosePolicies', choosePolicies),
    registerTraceCommand(sessions, 'chooseTintPolicy', chooseTintPolicy),
  ];
}

async function setCacheSize(session: Session): Promise<void> {
  const summary = await summaryOf(session);
  if (summary?.metric) throw new Error('A server trace has no cache size: k is the number of points after @servers.');
  const value = String(summary?.k ?? '');
  const k = await askWholeNumber(
    { title: 'Set Cache Size', prompt: 'The cache size k, in pages.', value },
    MAX_CACHE_SIZE,
  );
  if (k !== undefined) await record(session, { k }, String(k));
}

async function choosePolicies(session: Session, origin: unknown): Promise<void> {
  const summary = await summaryOf(session);
  const current = summary?.policies ?? session.overrides.policies ?? [];
  const directives = session.document ? directivesOf(session.document) : new Set<string>();
  if (summary?.metric) directives.add(summary.hasTasks ? 'task' : 'metric');
  const family = (id: string) => id.split(':')[0];
  // A policy with a parameter is listed as the trace has it, as in lookahead:3.
  const items = policyWords(directives).flatMap(({ word, description }) => {
    const chosen = current.filter((id) => family(id) === family(word));
    return (chosen.length > 0 ? chosen : [word]).map((label) => ({ label, description, picked: chosen.length > 0 }));
  });
  const options = {
    title: 'Choose Policies',
    canPickMany: true,
    ignoreFocusOut: true,
    matchOnDescription: true,
  } as const;
  const picked = (await vscode.window.showQuickPick(items, options))?.map(({ label }) => label);
  if (!picked?.length) return;
  const policies = [...new Set([...current.filter((id) => picked.includes(id)), ...picked])];
  if (origin === FROM_PANEL) session.override({ policies });
  else await record(session, { policies }, policies.join(' '));
}

async function chooseTintPolicy(session: Session): Promise<void> {
  const policies = [...new Set([...(await validSummaryOf(session)).policies, 'opt'])];
  const choice = await vscode.window.showQuickPick([...policies, 'No tints'], { title: 'Tint Requests by Policy' });
  if (choice === undefined) return;
  const settings = vscode.workspace.getConfiguration('pagingLab', session.uri);
  // Written where it takes effect: a workspace's value would hide the user's.
  const set = (name: string, value: unknown) =>
    settings.update(name, value, settings.inspect(name)?.workspaceValue === undefined);
  await set('tints.enabled', policies.includes(choice));
  if (policies.includes(choice)) await set('tints.policy', choice);
}

/** Writes a choice into a trace in our language. Another program's file is left as it is. */
async function record(session: Session, choice: Overrides, value: string): Promise<void> {
  const [name] = Object.keys(choice);
  const { document, snapshot, uri } = session;
  const isOurs =
    document && (snapshot.summary?.format === 'trace' || snapshot.isEmpty || directivesOf(document).size > 0);
  const isWritable = document?.isUntitled || vscode.workspace.fs.isWritableFileSystem(uri.scheme);
  const written = isOurs && isWritable && (await setDirective(document, name, value));
  session.override(written ? { [name]: undefined } : choice);
}
