import type { Catalog } from '../../base/catalog';
import type { Diagnostic } from '../../base/diagnostic';
import { plainMemory, type Memory } from '../../base/memory';
import { BUILT_IN_POLICIES, DEFAULT_POLICIES } from '../../paging/built-in-policies';
import type { Instance, Policy } from '../../paging/policy';
import type { Trace } from '../../trace/trace';
import { parseCacheSizes } from '../cache-sizes';
import type { Environment } from '../model';
import { ALL_POLICIES, type Choices, type Method } from '../results';
import { checkChoices, readDirectives, type CheckedChoices } from './setup-choices';

export const DEFAULT_SEED = '1';

/** A trace with every choice settled. */
export interface Setup {
  trace: Trace;
  k: number;
  /** If several were asked for. */
  sizes?: number[];
  catalog: Catalog<Policy>;
  memory: Memory;
  /** Ids in their usual spelling, each once. */
  policies: string[];
  seed: string;
  method: Method;
  /** Absent when the length of the trace decides. */
  runs?: number;
  warmup: number;
  instance: Instance;
  /** Also knows the initial pages that the trace never requests. */
  nameOf(page: number): string;
}

/** Overrides win over directives, and directives over defaults. After an error, the setup is only a stand-in. */
export function resolveSetup(
  trace: Trace,
  overrides: Choices = {},
  defaults: Choices = {},
  { policies: catalog, memory }: Environment = { policies: BUILT_IN_POLICIES, memory: plainMemory },
): { setup: Setup; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const scope = { trace, catalog, diagnostics };
  const written: CheckedChoices = {
    ...checkChoices(defaults, scope),
    ...readDirectives(scope),
    ...checkChoices(overrides, scope),
  };
  const { pages, unrequested } = resolveInitial(trace, written, diagnostics);
  const k = written.k?.value ?? (pages.length || Math.max(3, Math.floor(trace.distinct / 10)));
  if (pages.length > k) {
    const message = `The initial cache lists ${pages.length} pages, but k is ${k}`;
    diagnostics.push({ severity: 'error', message, range: written.initial?.[k]?.range ?? written.k?.range });
    pages.length = k;
  }
  let warmup = written.warmup?.value ?? 0;
  if (warmup > 0 && warmup >= trace.requests.length) {
    const message = `A warm-up of ${warmup} leaves none of the ${trace.requests.length} requests to count`;
    diagnostics.push({ severity: 'error', message, range: written.warmup?.range });
    warmup = 0;
  }
  const sizes = overrides.sizes && parseCacheSizes(overrides.sizes, trace.distinct);
  const applicable = catalog.listed.filter(({ refuses }) => (sizes ?? [k]).some((size) => !refuses?.(size)));
  const named = (id: string) => (id === ALL_POLICIES ? applicable.map((policy) => policy.id) : id);
  const setup: Setup = {
    trace,
    k,
    sizes,
    catalog,
    memory,
    policies: [...new Set(written.policies?.flatMap(named) ?? DEFAULT_POLICIES)],
    seed: written.seed ?? DEFAULT_SEED,
    method: written.method ?? 'auto',
    runs: written.runs,
    warmup,
    instance: {
      cacheSize: k,
      pageCount: trace.distinct + unrequested.length,
      initial: Int32Array.from(pages),
      requests: trace.requests,
    },
    nameOf: (page) => (page < trace.distinct ? trace.names.nameOf(page) : unrequested[page - trace.distinct]),
  };
  return { setup, diagnostics };
}

function resolveInitial(trace: Trace, { initial = [] }: CheckedChoices, diagnostics: Diagnostic[]) {
  const pages: number[] = [];
  const unrequested: string[] = [];
  const seen = new Set<string>();
  let hasWarned = false;
  for (const { value, range } of initial) {
    const name = trace.names.normalize(value);
    if (seen.has(name)) {
      const fixes = range && [{ title: 'Remove the repeated page', range, newText: '' }];
      diagnostics.push({
        severity: 'error',
        message: `The initial cache lists the page ${JSON.stringify(name)} twice`,
        range,
        fixes,
      });
      continue;
    }
    seen.add(name);
    const page = trace.names.idOf(value);
    const advice = page === undefined && !hasWarned ? adviceOn(name, trace) : undefined;
    if (advice) {
      const message = `The initial cache takes ${JSON.stringify(name)} as one page, which is never requested; ${advice}`;
      diagnostics.push({ severity: 'warning', message, range });
      hasWarned = true;
    }
    pages.push(page ?? trace.distinct + unrequested.push(name) - 1);
  }
  return { pages, unrequested };
}

/** For a name such as `1-2-3`, `c.` or `40a`, which would be a page of the trace but for its spelling. */
function adviceOn(name: string, { names }: Trace): string | undefined {
  if (/^\d[\da-f]*$/i.test(name) && /\D/.test(name) && names.idOf(`0x${name}`) !== undefined) return `write 0x${name}`;
  if (/^-?\w+$/.test(name)) return undefined;
  const parts = name.normalize('NFKC').split(/[^\p{L}\p{N}_]+/u);
  return parts.some((part) => part !== '' && names.idOf(part) !== undefined) ? 'separate pages with commas' : undefined;
}
