import { InputError } from '../../base/diagnostic';
import { ignoreProgress, type Progress } from '../../base/progress';
import { Random } from '../../base/seeded-random';
import { shellWord } from '../../base/shell-word';
import { BUILT_IN_POLICIES } from '../../paging/built-in-policies';
import { MAX_REQUESTS } from '../../trace/limits';
import { writePages } from '../../trace/write';
import { wrapComment } from '../comment';
import { parseK, parseWhole } from '../inputs';
import { generatorOf } from './all-generators';
import type { GeneratorOption, TraceGenerator } from './generator';

export const GENERATE_DEFAULTS = { k: '4', length: '1000', seed: '1' };
const REQUESTS_PER_REPORT = 256;

/** Everything as the user typed it. */
export interface Recipe {
  kind: string;
  k?: string;
  length?: string;
  seed?: string;
  /** By the options' names. */
  options?: Readonly<Record<string, string>>;
}

/** The text of a `.trace`, in chunks. A faulty recipe throws before the first. */
export function generateTrace(
  recipe: Recipe,
  progress: Progress = ignoreProgress,
  policies = BUILT_IN_POLICIES,
): Generator<string> {
  const generator = generatorOf(recipe.kind);
  const k = parseK(recipe.k ?? GENERATE_DEFAULTS.k);
  const length = parseWhole('The number of requests', recipe.length ?? GENERATE_DEFAULTS.length, [1, MAX_REQUESTS]);
  const { seed = GENERATE_DEFAULTS.seed, options = {} } = recipe;
  rejectForeignOptions(generator, Object.keys(options));
  const textOf = (option: GeneratorOption) => options[option.name] ?? option.fallback(k);

  // The policies' runs draw from streams 0, 1, …, and must not share their coin tosses with the adversary.
  const random = new Random(seed, -1);
  const trace = generator.create({ k, length, random, get: (option) => option.parse(textOf(option), policies) });
  const command = [
    `paging-lab generate ${generator.kind}${generator.ignoresK ? '' : ` -k ${k}`} -n ${length}`,
    ...generator.options.map((option) => `--${option.name} ${shellWord(textOf(option))}`),
    ...(generator.seeded ? [`--seed ${shellWord(seed)}`] : []),
  ];
  const hasCache = !trace.directives.some(({ name }) => name === 'servers');
  return writePages(take(trace.requests, length, progress), {
    comment: `${wrapComment(trace.comment)}\n${command.join(' ')}`,
    directives: [...(hasCache ? [{ name: 'k', values: [k] }] : []), ...trace.directives],
  });
}

function rejectForeignOptions({ kind, options }: TraceGenerator, given: readonly string[]): void {
  const foreign = given.find((name) => !options.some((option) => option.name === name));
  if (foreign === undefined) return;
  const own = options.map(({ name }) => `--${name}`).join(' and ');
  throw new InputError(`${kind} has no option --${foreign}${own && `; it takes ${own}`}`);
}

function* take<Page>(pages: Iterable<Page>, count: number, progress: Progress): Generator<Page> {
  let taken = 0;
  for (const page of pages) {
    yield page;
    if (++taken === count) return;
    if (taken % REQUESTS_PER_REPORT === 0) progress(taken / count);
  }
}
