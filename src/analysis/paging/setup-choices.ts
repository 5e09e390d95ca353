import type { Catalog } from '../../base/catalog';
import type { Diagnostic, InputError, Range } from '../../base/diagnostic';
import { count } from '../../base/figures';
import type { Policy } from '../../paging/policy';
import { predictorNamed, type Predictor } from '../../paging/predictions/predictors';
import { CHOICE_DIRECTIVES, READING_DIRECTIVES } from '../../trace/settings';
import type { DirectiveValue, Trace } from '../../trace/trace';
import { parseCacheSize } from '../cache-sizes';
import { METHODS, POLICY_SETS, type Choices, type Method } from '../results';
import { unknownDirective } from '../unknown-directive';

export const MAX_RUNS = 1_000_000;
const SIZE_DIRECTIVES = ['capacity', 'size', 'size-change'];
/** The model of objects checks these. */
const OBJECT_DIRECTIVES = [...SIZE_DIRECTIVES, 'cost'];

interface Placed<T> {
  value: T;
  range?: Range;
}

/** Valid choices from one source, with the places that later checks point at. Only what was given has a key. */
export interface CheckedChoices {
  k?: Placed<number>;
  initial?: Placed<string>[];
  warmup?: Placed<number>;
  policies?: string[];
  seed?: string;
  method?: Method;
  runs?: number;
  predictor?: Predictor;
}

/** What choices are checked against, and where their faults go. */
interface Scope {
  trace: Trace;
  catalog: Catalog<Policy>;
  diagnostics: Diagnostic[];
}

type Text = Pick<DirectiveValue, 'text'> & { range?: Range };

export function checkChoices(choices: Choices, scope: Scope): CheckedChoices {
  const { sizes, k = sizes?.[0], initial, warmup, policies, seed, method, runs, predictor } = choices;
  const check = new Checker(scope);
  if (k !== undefined) check.cacheSize({ text: String(k) });
  if (warmup !== undefined) check.warmup({ text: String(warmup) });
  if (policies !== undefined) check.policies(policies.map((text) => ({ text })));
  if (method !== undefined) check.method(method);
  if (runs !== undefined) check.runs({ text: String(runs) });
  if (predictor !== undefined) check.predictor({ text: String(predictor) });
  if (initial !== undefined) check.written.initial = initial.map((value) => ({ value: String(value) }));
  if (seed !== undefined) check.written.seed = String(seed);
  return check.written;
}

export function readDirectives(scope: Scope): CheckedChoices {
  const { trace, diagnostics } = scope;
  const check = new Checker(scope);
  const seen = new Set<string>();
  for (const directive of trace.directives) {
    const { name, values, range } = directive;
    if (READING_DIRECTIVES.includes(name) || OBJECT_DIRECTIVES.includes(name)) continue;
    if (!CHOICE_DIRECTIVES.includes(name))
      diagnostics.push(
        unknownDirective(directive, [...CHOICE_DIRECTIVES, ...READING_DIRECTIVES, ...OBJECT_DIRECTIVES, 'metric']),
      );
    else if (seen.has(name)) check.fail(`@${name} is given twice`, range);
    else if (name === 'initial') check.written.initial = values.map(({ text, range }) => ({ value: text, range }));
    else if (name === 'policies') check.policies(values, range);
    else if (values.length === 0) check.fail(`@${name} needs a value`, range);
    else if (values.length > 1) check.fail(`@${name} takes one value; requests start on a new line`, values[1].range);
    else if (name === 'k') check.cacheSize(values[0]);
    else if (name === 'warmup') check.warmup(values[0]);
    else if (name === 'predictor') check.predictor(values[0]);
    else check.written.seed = values[0].text;
    seen.add(name);
  }
  return check.written;
}

/** For a run that counts pages. */
export function unusedSizes({ directives }: Trace, { sizeChange }: Choices = {}): Diagnostic[] {
  const first = directives.find(({ name }) => SIZE_DIRECTIVES.includes(name));
  if (!first && !sizeChange) return [];
  const message = `${first ? `@${first.name}` : 'The rule for size changes'} has no effect, since this cache holds k pages; sizes need a capacity in place of k`;
  return [{ severity: 'warning', message, range: first?.range }];
}

class Checker {
  readonly written: CheckedChoices = {};

  constructor(private readonly scope: Scope) {}

  cacheSize({ text, range }: Text): void {
    try {
      this.written.k = { value: parseCacheSize(text, this.scope.trace.distinct), range };
    } catch (error) {
      const fixes = range && Number(text) === 0 ? [{ title: 'Change to 1', range, newText: '1' }] : undefined;
      this.scope.diagnostics.push({ severity: 'error', message: (error as InputError).message, range, fixes });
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

  predictor({ text, range }: Text): void {
    try {
      this.written.predictor = predictorNamed(text);
    } catch (error) {
      this.fail((error as InputError).message, range);
    }
  }

  method(given: Method): void {
    if (METHODS.includes(given)) this.written.method = given;
    else this.fail(`The method must be auto, exact or sample, not ${JSON.stringify(given)}`);
  }

  policies(given: readonly Text[], place?: Range): void {
    if (given.length === 0) return this.fail('The list of policies is empty', place);
    this.written.policies = [];
    for (const { text, range } of given) {
      const id = POLICY_SETS.includes(text.toLowerCase()) ? text.toLowerCase() : this.scope.catalog.find(text)?.id;
      if (id) this.written.policies.push(id);
      else this.scope.diagnostics.push(this.scope.catalog.explain(text, range));
    }
  }

  fail(message: string, range?: Range): void {
    this.scope.diagnostics.push({ severity: 'error', message, range });
  }

  private wholeNumber(what: string, { text, range }: Text, [least, most]: [number, number]): number | undefined {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const message = `${what} must be a whole number from ${least} to ${count(most)}, not ${JSON.stringify(text)}`;
    this.fail(message, range);
    return undefined;
  }
}
