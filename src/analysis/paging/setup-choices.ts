import type { Diagnostic, InputError, Range } from '../../base/diagnostic';
import { count } from '../../base/figures';
import { nearestWord } from '../../base/nearest-word';
import { findPolicy, MAX_LOOKAHEAD, namesFamily, POLICIES } from '../../paging/built-in-policies';
import { CHOICE_DIRECTIVES, READING_DIRECTIVES } from '../../trace/settings';
import type { Directive, DirectiveValue, Trace } from '../../trace/trace';
import { parseCacheSize } from '../cache-sizes';
import { ALL_POLICIES, type Choices, type Method } from '../results';

export { MAX_CACHE_SIZE } from '../cache-sizes';
export const MAX_RUNS = 1_000_000;
export const METHODS: readonly Method[] = ['auto', 'exact', 'sample'];

interface Placed<T> {
  value: T;
  range?: Range;
}

/** Valid choices from one source, with the places that later checks point at. Only what was given has a key. */
export interface Written {
  k?: Placed<number>;
  initial?: Placed<string>[];
  warmup?: Placed<number>;
  policies?: string[];
  seed?: string;
  method?: Method;
  runs?: number;
}

type Text = Pick<DirectiveValue, 'text'> & { range?: Range };

export function checkChoices(choices: Choices, distinct: number, diagnostics: Diagnostic[]): Written {
  const { k, initial, warmup, policies, seed, method, runs } = choices;
  const check = new Checker(distinct, diagnostics);
  if (k !== undefined) check.cacheSize({ text: String(k) });
  if (warmup !== undefined) check.warmup({ text: String(warmup) });
  if (policies !== undefined) check.policies(policies.map((text) => ({ text })));
  if (method !== undefined) check.method(method);
  if (runs !== undefined) check.runs({ text: String(runs) });
  if (initial !== undefined) check.written.initial = initial.map((value) => ({ value: String(value) }));
  if (seed !== undefined) check.written.seed = String(seed);
  return check.written;
}

export function readDirectives({ directives, distinct }: Trace, diagnostics: Diagnostic[]): Written {
  const check = new Checker(distinct, diagnostics);
  const seen = new Set<string>();
  for (const directive of directives) {
    const { name, values, range } = directive;
    if (READING_DIRECTIVES.includes(name)) continue;
    if (!CHOICE_DIRECTIVES.includes(name))
      diagnostics.push(unknownDirective(directive, [...CHOICE_DIRECTIVES, ...READING_DIRECTIVES, 'metric']));
    else if (seen.has(name)) check.fail(`@${name} is given twice`, range);
    else if (name === 'initial') check.written.initial = values.map(({ text, range }) => ({ value: text, range }));
    else if (name === 'policies') check.policies(values, range);
    else if (values.length === 0) check.fail(`@${name} needs a value`, range);
    else if (values.length > 1) check.fail(`@${name} takes one value; requests start on a new line`, values[1].range);
    else if (name === 'k') check.cacheSize(values[0]);
    else if (name === 'warmup') check.warmup(values[0]);
    else check.written.seed = values[0].text;
    seen.add(name);
  }
  return check.written;
}

export function unknownDirective({ name, range: { start } }: Directive, known: readonly string[]): Diagnostic {
  const range = { start, end: { line: start.line, column: start.column + 1 + name.length } };
  const nearest = nearestWord(name, known);
  const hint = nearest
    ? `did you mean @${nearest}?`
    : `the directives are ${known.map((other) => `@${other}`).join(', ')}`;
  const fixes = nearest ? [{ title: `Change to @${nearest}`, range, newText: `@${nearest}` }] : undefined;
  return { severity: 'error', message: `Unknown directive @${name}; ${hint}`, range, fixes };
}

export function unknownPolicy({ text, range }: Text, known: readonly string[]): Diagnostic {
  const nearest = nearestWord(text, known);
  const hint = nearest ? `did you mean ${nearest}?` : `the policies are ${known.join(', ')}`;
  const fixes = nearest && range ? [{ title: `Change to ${nearest}`, range, newText: nearest }] : undefined;
  return { severity: 'error', message: `Unknown policy ${JSON.stringify(text)}; ${hint}`, range, fixes };
}

class Checker {
  readonly written: Written = {};

  constructor(
    private readonly distinct: number,
    private readonly diagnostics: Diagnostic[],
  ) {}

  cacheSize({ text, range }: Text): void {
    try {
      this.written.k = { value: parseCacheSize(text, this.distinct), range };
    } catch (error) {
      const fixes = range && Number(text) === 0 ? [{ title: 'Change to 1', range, newText: '1' }] : undefined;
      this.diagnostics.push({ severity: 'error', message: (error as InputError).message, range, fixes });
    }
  }

  warmup(given: Text): void {
    const value = this.wholeNumber('The warm-up', given, [0, 2 ** 31 - 1]);
    if (value !== undefined) this.written.warmup = { value, range: given.range };
  }

  runs(given: Text): void {
    const value = this.wholeNumber('The number of runs', given, [1, MAX_RUNS]);
    if (value !== undefined) this.written.runs = value;
  }

  method(given: Method): void {
    if (METHODS.includes(given)) this.written.method = given;
    else this.fail(`The method must be auto, exact or sample, not ${JSON.stringify(given)}`);
  }

  policies(given: readonly Text[], place?: Range): void {
    if (given.length === 0) return this.fail('The list of policies is empty', place);
    this.written.policies = [];
    for (const { text, range } of given) {
      const policy = findPolicy(text);
      if (policy) this.written.policies.push(policy.id);
      else if (text.toLowerCase() === ALL_POLICIES) this.written.policies.push(ALL_POLICIES);
      else if (namesFamily(text)) {
        const name = text.split(':')[0];
        this.fail(`${name} needs a length from 0 to ${MAX_LOOKAHEAD}, as in ${name}:2`, range);
      } else
        this.diagnostics.push(
          unknownPolicy(
            { text, range },
            POLICIES.map(({ id }) => id),
          ),
        );
    }
  }

  fail(message: string, range?: Range): void {
    this.diagnostics.push({ severity: 'error', message, range });
  }

  private wholeNumber(what: string, { text, range }: Text, [least, most]: [number, number]): number | undefined {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const message = `${what} must be a whole number from ${least} to ${count(most)}, not ${JSON.stringify(text)}`;
    this.fail(message, range);
    return undefined;
  }
}
