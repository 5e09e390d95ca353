import * as vscode from 'vscode';
import { MODEL_WORDS } from '../../language/vocabulary.data';
import { MAX_DIFFER_K } from '../../theory/differ';
import { registerCommand } from '../commands/trace-command';
import { inert, showNewTrace, withNotification } from '../editor';
import { pickPolicy } from '../policies/pick-policy';
import type { Services } from '../services';
import { askK } from './ask';

export function registerFindDifference(services: Services): vscode.Disposable[] {
  return [registerCommand('findDifference', (given) => findDifference(services, given))];
}

async function findDifference({ consent, tools, sessions, panels }: Services, given: unknown): Promise<void> {
  const title = 'Find a Difference';
  const builtIn = MODEL_WORDS[0].policies.map(({ id, description }) => ({ word: id, description }));
  const first = await pickPolicy(consent, builtIn, { title, placeHolder: 'The first policy', given });
  if (first === undefined) return;
  const second = await pickPolicy(consent, builtIn, { title, placeHolder: `The policy to tell from ${first}` });
  const k = second === undefined ? undefined : await askK(title, MAX_DIFFER_K);
  if (second === undefined || k === undefined) return;
  const { trace, verdict } = await withNotification('Searching for a difference', (options) =>
    tools.query('differ', { policies: [first, second], k }, options),
  );
  if (trace === undefined) return void vscode.window.showInformationMessage(inert(verdict));
  panels.show(sessions.open((await showNewTrace(trace)).document.uri), { view: 'steps' });
}
