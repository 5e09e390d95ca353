import * as vscode from 'vscode';
import type { Word } from '../../analysis/model';
import { pathsAmong } from '../../language/named-policies';
import { isPolicyFile } from '../../own/own-policy';
import { inert } from '../editor';
import { hasTab } from '../open-tabs';
import { STAY_OPEN } from '../theory/ask';
import type { Consent } from './consent';
import { baseOf, pathTo, policyUri } from './policy-paths';

const MOST_LISTED = 100;

/** The policy files that are open, in the workspace, or beside a trace. Listing them runs none. */
export async function ownPolicyWords(trace?: vscode.Uri): Promise<Word[]> {
  const base = baseOf(trace);
  const open = vscode.workspace.textDocuments.map(({ uri }) => uri).filter(hasTab);
  const [beside, inWorkspace] = await Promise.all([
    base ? filesIn(base) : [],
    vscode.workspace.findFiles('**/*.policy.{ts,js}', '**/node_modules/**', MOST_LISTED),
  ]);
  const files = [...open, ...beside, ...inWorkspace].filter(
    ({ scheme, path }) => isPolicyFile(path) && scheme !== 'untitled',
  );
  return [...new Set(files.map((uri) => pathTo(uri, base)))].map((word) => ({ word, description: 'Your own policy.' }));
}

/** Asks for consent to those of the policies that are files and need it. */
export async function obtainConsent(consent: Consent, policies: readonly string[], trace?: vscode.Uri): Promise<void> {
  for (const path of pathsAmong(policies)) {
    const uri = policyUri(path, baseOf(trace));
    if (uri) await consent.obtain(uri);
  }
}

/** One policy for a question about no trace: the file that a command was `given`, or else the user's pick. */
export async function pickPolicy(
  consent: Consent,
  builtIn: readonly Word[],
  { given, ...options }: vscode.QuickPickOptions & { given?: unknown },
): Promise<string | undefined> {
  const ask = async () => {
    const words = [...(await ownPolicyWords()), ...builtIn];
    const items = words.map(({ word, description }) => ({ label: inert(word), description, word }));
    return (await vscode.window.showQuickPick(items, { ...STAY_OPEN, ...options }))?.word;
  };
  const policy = given instanceof vscode.Uri ? pathTo(given, baseOf()) : await ask();
  if (policy !== undefined) await obtainConsent(consent, [policy]);
  return policy;
}

function filesIn(folder: vscode.Uri): Thenable<vscode.Uri[]> {
  return vscode.workspace.fs.readDirectory(folder).then(
    (entries) => entries.filter(([name]) => isPolicyFile(name)).map(([name]) => vscode.Uri.joinPath(folder, name)),
    () => [],
  );
}
