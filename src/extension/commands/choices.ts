import * as vscode from 'vscode';
import { ALL_POLICIES } from '../../analysis/results';
import { POLICY_SET_WORDS } from '../../language/directive-help';
import { policyAsWritten } from '../../language/named-policies';
import { chosenPolicies, offeredPolicies } from '../../language/policy-offer';
import { hasCacheSize, parseSizeChoice, sizeQuestion } from '../../language/size-choice';
import { isPolicyFile } from '../../own/own-policy';
import { SIZE_DIRECTIVES } from '../../trace/settings';
import type { Overrides } from '../../worker/snapshot';
import { directivesOf, setDirective } from '../directive-edits';
import { inert, LANGUAGE } from '../editor';
import { obtainConsent, ownPolicyWords } from '../policies/pick-policy';
import type { Services } from '../services';
import type { Session } from '../session';
import { askText, STAY_OPEN } from '../theory/ask';
import { FROM_PANEL, registerTraceCommand, summaryOf, validSummaryOf } from './trace-command';

export function registerChoiceCommands(services: Services): vscode.Disposable[] {
  const { sessions } = services;
  return [
    registerTraceCommand(sessions, 'setCacheSize', setCacheSize),
    registerTraceCommand(sessions, 'choosePolicies', (session, origin) => choosePolicies(session, origin, services)),
    registerTraceCommand(sessions, 'comparePolicies', (session) => comparePolicies(session, services)),
    registerTraceCommand(sessions, 'chooseTintPolicy', chooseTintPolicy),
  ];
}

async function setCacheSize(session: Session): Promise<void> {
  const summary = await summaryOf(session);
  if (summary && !hasCacheSize(summary)) throw new Error(`This trace has no cache size: it has ${summary.setting}.`);
  const parse = (text: string) => parseSizeChoice(text, summary);
  const text = await askText({ title: 'Set Cache Size', ...sizeQuestion(summary) }, parse);
  if (text === undefined) return;
  const choice = parse(text);
  await record(session, choice, String(choice.k ?? choice.capacity), choice.k ? 'capacity' : 'k');
}

async function choosePolicies(session: Session, origin: unknown, { consent }: Services): Promise<void> {
  const summary = await summaryOf(session);
  const current = summary?.policies ?? session.overrides.policies ?? [];
  const known = await session.query('policies', session.overrides);
  const files = summary?.setting ? [] : await ownPolicyWords(session.uri);
  const items = offeredPolicies(known, current, summary, files).map((item) => ({ ...item, label: inert(item.id) }));
  const options = { title: 'Choose Policies', canPickMany: true, matchOnDescription: true, ...STAY_OPEN } as const;
  const picked = (await vscode.window.showQuickPick(items, options))?.map(({ id }) => id);
  if (!picked?.length) return;
  const added = picked.filter((id) => !current.includes(id));
  await obtainConsent(consent, added, session.uri);
  const policies = chosenPolicies(picked, current);
  if (origin === FROM_PANEL) session.override({ policies });
  else await record(session, { policies }, policies.map(policyAsWritten).join(' '));
}

/** A trial, like the panel's controls, so the text is left alone. The user's own policies stay in the race. */
async function comparePolicies(session: Session, { panels }: Services): Promise<void> {
  const { policies, setting } = await validSummaryOf(session);
  const items = POLICY_SET_WORDS.map(({ word, description }) => ({ label: word, description }));
  const options = { title: 'Compare and Rank Policies' };
  const set = setting ? ALL_POLICIES : (await vscode.window.showQuickPick(items, options))?.label;
  if (set === undefined) return;
  const table = { ...session.overrides.table, ranked: true };
  session.override({ policies: [set, ...policies.filter(isPolicyFile)], table });
  panels.show(session, { view: 'overview' });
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

/** Writes a choice into a trace in our language, in place of any `rival`. Another program's file is left as it is. */
async function record(session: Session, choice: Overrides, value: string, rival?: string): Promise<void> {
  const [name] = Object.keys(choice);
  const { document, snapshot, uri } = session;
  // Directives of sizes may stand above a table or a log, which @k or @policies would turn into a list of pages.
  const isOurs =
    document?.languageId === LANGUAGE &&
    (snapshot.summary?.format === 'trace' ||
      snapshot.isEmpty ||
      [...directivesOf(document)].some((written) => !SIZE_DIRECTIVES.includes(written)));
  const isWritable = document?.isUntitled || vscode.workspace.fs.isWritableFileSystem(uri.scheme);
  const written = isOurs && isWritable && (await setDirective(document, name, value, rival));
  session.override(written ? { [name]: undefined, [rival ?? name]: undefined } : choice);
}
