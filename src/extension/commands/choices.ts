import * as vscode from 'vscode';
import { parseCacheSize, type CacheSize } from '../../analysis/cache-sizes';
import { ALL_POLICIES } from '../../analysis/results';
import { policyWords } from '../../language/directive-help';
import type { Overrides } from '../../worker/snapshot';
import { directivesOf, setDirective } from '../directive-edits';
import { LANGUAGE } from '../editor';
import type { Services } from '../services';
import type { Session } from '../session';
import { askText } from '../theory/ask';
import { FROM_PANEL, registerTraceCommand, summaryOf, validSummaryOf } from './trace-command';

export function registerChoiceCommands({ sessions }: Services): vscode.Disposable[] {
  return [
    registerTraceCommand(sessions, 'setCacheSize', setCacheSize),
    registerTraceCommand(sessions, 'choosePolicies', choosePolicies),
    registerTraceCommand(sessions, 'chooseTintPolicy', chooseTintPolicy),
  ];
}

async function setCacheSize(session: Session): Promise<void> {
  const summary = await summaryOf(session);
  if (summary && !summary.controls.includes('k'))
    throw new Error(`This trace has no cache size: it has ${summary.setting}.`);
  const value = String(summary?.k ?? '');
  const parse = (text: string): CacheSize => {
    const ungrouped = text.replace(/(?<=\d)[,_ ](?=\d{3}\b|\d{3}_)/g, '');
    const pages = parseCacheSize(ungrouped, summary?.distinct ?? 1);
    // A share stays one, and so keeps up with the trace.
    return text.includes('%') ? `${parseFloat(ungrouped)}%` : pages;
  };
  const prompt = 'The cache size k: a number of pages, such as 8 or 1e6, or a share of the distinct ones, such as 10%.';
  const text = await askText({ title: 'Set Cache Size', prompt, value }, parse);
  if (text !== undefined) await record(session, { k: parse(text) }, String(parse(text)));
}

async function choosePolicies(session: Session, origin: unknown): Promise<void> {
  const summary = await summaryOf(session);
  const current = summary?.policies ?? session.overrides.policies ?? [];
  const offered = policyWords(await session.query('policies', session.overrides));
  const family = (id: string) => id.split(':')[0];
  // A policy with a parameter is listed as the trace has it, as in lookahead:3.
  const items = offered.flatMap(({ word, description }) => {
    const chosen = current.filter((id) => family(id) === family(word));
    return (chosen.length > 0 ? chosen : [word]).map((label) => ({ label, description, picked: chosen.length > 0 }));
  });
  const all = { label: ALL_POLICIES, description: 'Every policy that applies to this trace.' };
  const options = {
    title: 'Choose Policies',
    canPickMany: true,
    ignoreFocusOut: true,
    matchOnDescription: true,
  } as const;
  const picked = (await vscode.window.showQuickPick([all, ...items], options))?.map(({ label }) => label);
  if (!picked?.length) return;
  const inOrder = [...new Set([...current.filter((id) => picked.includes(id)), ...picked])];
  const policies = picked.includes(ALL_POLICIES) ? [ALL_POLICIES] : inOrder;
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
    document?.languageId === LANGUAGE &&
    (snapshot.summary?.format === 'trace' || snapshot.isEmpty || directivesOf(document).size > 0);
  const isWritable = document?.isUntitled || vscode.workspace.fs.isWritableFileSystem(uri.scheme);
  const written = isOurs && isWritable && (await setDirective(document, name, value));
  session.override(written ? { [name]: undefined } : choice);
}
