import * as vscode from 'vscode';
import { createEngine } from '../../analysis/engine';
import { parseEpsilon, parseK, parseWhole } from '../../theory/inputs';
import { parseOffsetFunction } from '../../theory/offset/notation';
import { MAX_RATIO_K } from '../../theory/ratio/reach';
import { registerCommand, registerTraceCommand, summaryOf, validSummaryOf } from '../commands/trace-command';
import { inert } from '../editor';
import type { Services } from '../services';
import type { Session } from '../session';
import { askText } from './ask';

/** The commands that ask a few questions and open a view, where the answers can be changed again. */
export function registerTheoryViews(services: Services): vscode.Disposable[] {
  const showOfTrace = (view: string) => async (session: Session) => {
    const { views, setting } = await validSummaryOf(session);
    if (!views.includes(view)) throw new Error(`This works on paging traces only, and ${session.name} has ${setting}.`);
    services.panels.show(session, { view });
  };
  return [
    registerCommand('computeRatio', () => computeRatio(services)),
    registerCommand('inspectOffsetFunction', () => inspectOffsetFunction(services)),
    registerCommand('diffuseAdversary', () => diffuseAdversary(services)),
    registerTraceCommand(services.sessions, 'auditPotential', showOfTrace('audit')),
    registerTraceCommand(services.sessions, 'lookahead', showOfTrace('lookahead')),
  ];
}

async function computeRatio({ panels }: Services): Promise<void> {
  const title = 'Compute Competitive Ratio';
  const items = createEngine()
    .ratioPolicies()
    .map(({ word, description }) => ({ label: word, description }));
  const picked = await vscode.window.showQuickPick(items, { title, placeHolder: 'The policy' });
  if (!picked) return;
  const parse = (text: string) => parseWhole('The cache size k', text, [1, MAX_RATIO_K]);
  const k = await askText({ title, prompt: `The cache size k, from 1 to ${MAX_RATIO_K}.`, value: '3' }, parse);
  if (k !== undefined) panels.showTool({ view: 'ratio', choices: { policy: picked.label, k: parse(k), cap: '' } });
}

async function inspectOffsetFunction({ sessions, panels }: Services): Promise<void> {
  const title = 'Inspect Offset Function';
  const session = sessions.active;
  const summary = session && (await summaryOf(session));
  if (session && summary?.views.includes('offset-at')) {
    const atCursor = { label: 'At the cursor', description: inert(session.name) };
    const typed = { label: 'Type one…', description: 'in layer or bar notation' };
    const picked = await vscode.window.showQuickPick([atCursor, typed], {
      title,
      placeHolder: 'Which offset function',
    });
    if (picked === atCursor) panels.show(session, { view: 'offset-at' });
    if (picked !== typed) return;
  }
  const prompt = 'Layers, as in a|b,c|d, or bar notation, as in a|bcd||.';
  const text = await askText({ title, prompt, value: 'a|b,c|d|e,f' }, parseOffsetFunction);
  if (text !== undefined) panels.showTool({ view: 'offset', choices: { text, configuration: '' } });
}

async function diffuseAdversary({ panels }: Services): Promise<void> {
  const title = 'Diffuse Adversary';
  const k = await askText({ title, prompt: 'The cache size k.', value: '3' }, parseK);
  if (k === undefined) return;
  const prompt = 'ε, the greatest probability of any page, such as 1/10 or 0.1.';
  const epsilon = await askText({ title, prompt, value: '1/10' }, parseEpsilon);
  if (epsilon !== undefined) panels.showTool({ view: 'diffuse', choices: { k: parseK(k), epsilon } });
}
