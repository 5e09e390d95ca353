import * as vscode from 'vscode';
import { RATIO_POLICIES } from '../../language/vocabulary.data';
import { parseEpsilon, parseK } from '../../theory/inputs';
import { parseOffsetFunction } from '../../theory/offset/notation';
import { MAX_RATIO_K } from '../../theory/ratio/reach';
import { registerCommand, registerTraceCommand, summaryOf, validSummaryOf } from '../commands/trace-command';
import { inert } from '../editor';
import { pickPolicy } from '../policies/pick-policy';
import type { Services } from '../services';
import { askK, askText } from './ask';

/** By command: the view that it opens, and the traces that have it. */
const VIEWS_OF_TRACES = {
  auditPotential: { view: 'audit', suits: 'pages of one size, and for servers with a known potential' },
  lookahead: { view: 'lookahead', suits: 'pages of one size, servers and task systems' },
  showKnowledgeStates: { view: 'knowledge', suits: 'caches of 2 or 3 pages, and two servers at distances 1 and 2' },
  plotNoise: { view: 'noise', suits: 'traces with a policy that reads predictions' },
  findOptimal: { view: 'optimal', suits: 'servers on a small finite metric' },
  computeRatioOnMetric: { view: 'ratio-on', suits: 'servers on a small finite metric' },
};

/** The commands that ask a few questions and open a view, where the answers can be changed again. */
export function registerTheoryViews(services: Services): vscode.Disposable[] {
  return [
    registerCommand('computeRatio', (given) => computeRatio(services, given)),
    registerCommand('inspectOffsetFunction', () => inspectOffsetFunction(services)),
    registerCommand('diffuseAdversary', () => diffuseAdversary(services)),
    ...Object.entries(VIEWS_OF_TRACES).map(([name, { view, suits }]) =>
      registerTraceCommand(services.sessions, name, async (session) => {
        const { views, setting } = await validSummaryOf(session);
        if (views.includes(view)) return services.panels.show(session, { view });
        throw new Error(`This is for ${suits}, and does not suit ${session.name}${setting ? `: ${setting}` : ''}.`);
      }),
    ),
  ];
}

async function computeRatio({ panels, consent }: Services, given: unknown): Promise<void> {
  const title = 'Compute Competitive Ratio';
  const policy = await pickPolicy(consent, RATIO_POLICIES, { title, placeHolder: 'The policy', given });
  const k = policy === undefined ? undefined : await askK(title, MAX_RATIO_K);
  if (k !== undefined) panels.showTool({ view: 'ratio', choices: { policy, k, cap: '', optSize: '' } });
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
