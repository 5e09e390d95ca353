import * as vscode from 'vscode';
import { InputError } from '../../base/diagnostic';
import { GENERATOR_WORDS } from '../../language/generators.data';
import { isPolicyFile } from '../../own/own-policy';
import { GENERATE_DEFAULTS, type Recipe } from '../../theory/generators/generate';
import { parseK, parseWhole } from '../../theory/inputs';
import { registerCommand } from '../commands/trace-command';
import { inert, showNewTrace, withNotification } from '../editor';
import { obtainConsent, ownPolicyWords } from '../policies/pick-policy';
import type { Services } from '../services';
import type { Tools } from '../tools';
import { askText, STAY_OPEN } from './ask';

/** The editor stops highlighting a text much longer than this makes. */
const MOST_REQUESTS = 2_000_000;

type Kind = (typeof GENERATOR_WORDS)[number];

interface Setting {
  name: string;
  description: string;
  suggestions?: string[];
  /** Absent for a kind's own options, which a worker checks. */
  parse?: (text: string) => unknown;
}

const CACHE_SIZE: Setting = {
  name: 'k',
  description: 'the cache size; for servers, their number',
  parse: parseK,
};
const LENGTH: Setting = {
  name: 'requests',
  description: 'the length of the trace; paging-lab generate makes longer ones',
  parse: (text) => parseWhole('In the editor, the number of requests', text, [1, MOST_REQUESTS]),
};
const SEED: Setting = {
  name: 'seed',
  description: 'one seed always gives one trace',
  parse: String,
};

const COMMON_DEFAULTS = { k: GENERATE_DEFAULTS.k, requests: GENERATE_DEFAULTS.length, seed: GENERATE_DEFAULTS.seed };

/** Only what the user has changed, so that the other settings keep following k. */
type Answers = Map<string, string>;

/** Two kinds may mean different things by one name. */
function keyOf({ name, description }: Setting): string {
  return `${name}: ${description}`;
}

export function registerGenerate({ tools, consent }: Services): vscode.Disposable[] {
  const answers: Answers = new Map();
  return [
    registerCommand('generateTrace', async () => {
      const generator = await pickKind();
      let problem: string | undefined;
      while (generator && (await editSettings(tools, generator, answers, problem))) {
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

async function pickKind(): Promise<Kind | undefined> {
  const items = GENERATOR_WORDS.flatMap((generator, index): (vscode.QuickPickItem & { generator?: Kind })[] => {
    const item = { label: generator.kind, detail: generator.description, generator };
    const startsGroup = generator.group !== GENERATOR_WORDS[index - 1]?.group;
    return startsGroup ? [{ label: generator.group, kind: vscode.QuickPickItemKind.Separator }, item] : [item];
  });
  const options = { title: 'Generate Trace', placeHolder: 'The kind of trace', matchOnDetail: true };
  return (await vscode.window.showQuickPick(items, options))?.generator;
}

/** Shows every setting at once, and returns whether the user then chose to generate. */
async function editSettings(tools: Tools, generator: Kind, answers: Answers, problem?: string): Promise<boolean> {
  const { kind } = generator;
  const title = `Generate Trace: ${kind}`;
  const settings: Setting[] = [
    ...(generator.ignoresK ? [] : [CACHE_SIZE]),
    LENGTH,
    ...generator.options,
    ...(generator.seeded ? [SEED] : []),
  ];
  for (; ; problem = undefined) {
    const k = parseK(answers.get(keyOf(CACHE_SIZE)) ?? GENERATE_DEFAULTS.k);
    const defaults: Record<string, string> = {
      ...COMMON_DEFAULTS,
      ...(await tools.query('generatorDefaults', { kind, k })),
    };
    const valueOf = (setting: Setting) => answers.get(keyOf(setting)) ?? defaults[setting.name];
    const items: (vscode.QuickPickItem & { setting?: Setting })[] = [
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
    const { name } = picked.setting;
    const { parse = (text: string) => tools.query('checkGeneratorOption', { kind, name, text }) } = picked.setting;
    const answer = await askFor(picked.setting, parse, { title, value: valueOf(picked.setting) });
    if (answer !== undefined) answers.set(keyOf(picked.setting), answer);
  }
}

async function askFor(
  setting: Setting,
  parse: (text: string) => unknown,
  box: { title: string; value: string },
): Promise<string | undefined> {
  const prompt = `${setting.name}: ${setting.description}.`;
  const takesFiles = setting.name === 'policy';
  if (setting.suggestions) {
    const own = takesFiles ? (await ownPolicyWords()).map(({ word }) => word) : [];
    const other = 'Another…';
    const picked = await vscode.window.showQuickPick([...own, ...setting.suggestions, other], {
      ...box,
      ...STAY_OPEN,
      placeHolder: prompt,
    });
    if (picked !== other) return picked;
  }
  return askText({ ...box, prompt }, (text) => (takesFiles && isPolicyFile(text)) || parse(text));
}

function recipeOf({ kind, options }: Kind, answers: Answers): Recipe {
  const changed = options.filter((option) => answers.has(keyOf(option)));
  return {
    kind,
    k: answers.get(keyOf(CACHE_SIZE)),
    length: answers.get(keyOf(LENGTH)),
    seed: answers.get(keyOf(SEED)),
    options: Object.fromEntries(changed.map((option) => [option.name, answers.get(keyOf(option)) ?? ''])),
  };
}

function generate(tools: Tools, recipe: Recipe): Thenable<string> {
  return withNotification('Generating', (options) => tools.query('generate', recipe, options));
}
