import type { Catalog } from '../../base/catalog';
import type { Random } from '../../base/seeded-random';
import type { Policy } from '../../paging/policy';
import type { TraceHeader } from '../../trace/write';

/** A flag of `paging-lab generate`, and a question of Generate Trace. Kinds may give one name their own meanings. */
export interface GeneratorOption<Value = unknown> {
  /** In lower case, with hyphens. */
  name: string;
  /** A noun phrase, starting in lower case. */
  description: string;
  /** What is used when the option is left out, as a user would type it. */
  fallback(k: number): string;
  /** Throws an `InputError` that names the cause. */
  parse(text: string, policies: Catalog<Policy>): Value;
  /** Values to offer in a list. */
  suggestions?: (policies: Catalog<Policy>) => string[];
}

export interface GeneratorContext {
  k: number;
  /** The number of requests that will be taken. */
  length: number;
  random: Random;
  get: <Value>(option: GeneratorOption<Value>) => Value;
}

export interface GeneratedTrace {
  /** What to look for, as a paragraph. It is wrapped when written. */
  comment: string;
  /** Written after `@k`, which a trace with `@servers` does without. */
  directives: NonNullable<TraceHeader['directives']>;
  /** May be endless. */
  requests: Iterable<string | number>;
}

export interface TraceGenerator {
  kind: string;
  /** The heading that lists show it under. */
  group: string;
  /** One line. */
  description: string;
  options: readonly GeneratorOption[];
  /** Whether the seed changes the requests. */
  seeded: boolean;
  /** The trace has no cache and a fixed number of servers. */
  ignoresK?: boolean;
  /** Throws an `InputError` if the options do not go together. */
  create(context: GeneratorContext): GeneratedTrace;
}

export function policiesDirective(...ids: string[]): GeneratedTrace['directives'][number] {
  return { name: 'policies', values: [...new Set(ids)] };
}

/** Pages 1 … k as the initial cache, with page 1 the least recent. */
export function fullCacheDirective(k: number): GeneratedTrace['directives'][number] {
  return { name: 'initial', values: Array.from({ length: k }, (_, index) => k - index) };
}

export function* endlessly<Page>(draw: (index: number) => Page): Generator<Page> {
  for (let index = 0; ; index++) yield draw(index);
}
