import * as vscode from 'vscode';
import { createEngine } from '../../analysis/engine';
import { InputError } from '../../base/diagnostic';
import { isPolicyFile } from '../../own/own-policy';
import { GENERATORS } from '../../theory/generators/all-generators';
import { GENERATE_DEFAULTS, type Recipe } from '../../theory/generators/generate';
import type { GeneratorOption, TraceGenerator } from '../../theory/generators/generator';
import { parseK, parseWhole } from '../../theory/inputs';
import { registerCommand } from '../commands/trace-command';
import { inert, showNewTrace, withNotification } from '../editor';
import { obtainConsent, ownPolicyWords } from '../policies/pick-policy';
import type { Services } from '../services';
import type { Tools } from '../tools';
import { askText, STAY_OPEN } from './ask';

/** The editor stops highlighting a text much longer than this makes. */
const MOST_REQUESTS = 2_000_000;

const CACHE_SIZE: GeneratorOption = {
  name: 'k',
  description: 'the cache size; for servers, their number',
  fallback: () => GENERATE_DEFAULTS.k,
  parse: parseK,
};
const LENGTH: GeneratorOption = {
  name: 'requests',
  description: 'the length of the trace; paging-lab generate makes longer ones',
  fallback: () => GENERATE_DEFAULTS.length,
  parse: (text) => parseWhole('In the editor, the number of requests', text, [1, MOST_REQUESTS]),
};
const SEED: GeneratorOption = {
  name: 'seed',
  description: 'one seed always gives one trace',
  fallback: () => GENERATE_DEFAULTS.seed,
  parse: String,
};

/** Only what the user has changed, so that the other settings keep following k. */
type Answers = Map<GeneratorOption, string>;

export function registerGenerate({ tools, consent }: Services): vscode.Disposable[] {
  const answers: Answers = new Map();
  return [
    registerCommand('generateTrace', async () => {
      const generator = await pickKind();
      let problem: string | undefined;
      while (generator && (await editSettings(generator, answers, problem))) {
        try {
          const recipe = recipeOf(generator, answers);
          await obtainConsent(consent, Object.values(recipe.options ?? {}));
          return await showNewTrace(await generate(tools, recipe));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          problem = error.message;
        }
      }
      return undefined;
    }),
  ];
}

async function pickKind(): Promise<TraceGenerator | undefined> {
  const items = GENERATORS.flatMap((generator, index): (vscode.QuickPickItem & { generator?: TraceGenerator })[] => {
    const item = { label: generator.kind, detail: generator.description, generator };
    const startsGroup = generator.group !== GENERATORS[index - 1]?.group;
    return startsGroup ? [{ label: generator.group, kind: vscode.QuickPickItemKind.Separator }, item] : [item];
  });
  const options = { title: 'Generate Trace', placeHolder: 'The kind of trace', matchOnDetail: true };
  return (await vscode.window.showQuickPick(items, options))?.generator;
}

/** Shows every setting at once, and returns whether the user then chose to generate. */
async function editSettings(generator: TraceGenerator, answers: Answers, problem?: string): Promise<boolean> {
  const title = `Generate Trace: ${generator.kind}`;
  const settings = [
    ...(generator.ignoresK ? [] : [CACHE_SIZE]),
    LENGTH,
    ...generator.options,
    ...(generator.seeded ? [SEED] : []),
  ];
  for (; ; problem = undefined) {
    const k = parseK(answers.get(CACHE_SIZE) ?? GENERATE_DEFAULTS.k);
    const valueOf = (setting: GeneratorOption) => answers.get(setting) ?? setting.fallback(k);
    const items: (vscode.QuickPickItem & { setting?: GeneratorOption })[] = [
      { label: 'Generate', iconPath: new vscode.ThemeIcon('play'), detail: problem && `$(error) ${inert(problem)}` },
      { label: 'Settings', kind: vscode.QuickPickItemKind.Separator },
      ...settings.map((setting) => ({
        label: inert(`${setting.name}: ${valueOf(setting)}`),
        description: setting.description,
        iconPath: new vscode.ThemeIcon('edit'),
        setting,
      })),
    ];
    const picked = await vscode.window.showQuickPick(items, {
      ...STAY_OPEN,
      title,
      placeHolder: 'Generate, or change a setting',
    });
    if (!picked?.setting) return picked !== undefined;
    const answer = await askFor(picked.setting, { title, value: valueOf(picked.setting) });
    if (answer !== undefined) answers.set(picked.setting, answer);
  }
}

async function askFor(setting: GeneratorOption, box: { title: string; value: string }): Promise<string | undefined> {
  const prompt = `${setting.name}: ${setting.description}.`;
  const { policies } = createEngine();
  const takesFiles = setting.name === 'policy';
  if (setting.suggestions) {
    const own = takesFiles ? (await ownPolicyWords()).map(({ word }) => word) : [];
    const other = 'Another…';
    const picked = await vscode.window.showQuickPick([...own, ...setting.suggestions(policies), other], {
      ...box,
      ...STAY_OPEN,
      placeHolder: prompt,
    });
    if (picked !== other) return picked;
  }
  return askText({ ...box, prompt }, (text) => (takesFiles && isPolicyFile(text)) || setting.parse(text, policies));
}

function recipeOf({ kind, options }: TraceGenerator, answers: Answers): Recipe {
  const changed = [...answers].filter(([option]) => options.includes(option));
  return {
    kind,
    k: answers.get(CACHE_SIZE),
    length: answers.get(LENGTH),
    seed: answers.get(SEED),
    options: Object.fromEntries(changed.map(([{ name }, text]) => [name, text])),
  };
}

function generate(tools: Tools, recipe: Recipe): Thenable<string> {
  return withNotification('Generating', (options) => tools.query('generate', recipe, options));
}
