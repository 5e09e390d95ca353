import type { Catalog } from '../../base/catalog';
import type { Diagnostic } from '../../base/diagnostic';
import { plainMemory, type Memory } from '../../base/memory';
import { BUILT_IN_POLICIES, DEFAULT_POLICIES } from '../../paging/built-in-policies';
import { isWeighted, type Instance, type Policy } from '../../paging/policy';
import { predictorNamed } from '../../paging/predictions/predictors';
import type { Trace } from '../../trace/trace';
import type { Span } from '../buckets';
import { parseCacheSizes } from '../cache-sizes';
import type { Environment } from '../model';
import { ALL_POLICIES, POLICY_SETS, type Choices, type Method } from '../results';
import { defaultPredictor, Forecast } from './forecast';
import { checkChoices, readDirectives, type CheckedChoices } from './setup-choices';

export const DEFAULT_SEED = '1';

/** A trace with every choice settled. */
export interface Setup {
  /** Where some requests after the warm-up are no reads, and so are not counted either. */
  counted?: { requests: number };
  trace: Trace;
  /** With sizes, this and the other cache sizes are in bytes. */
  k: number;
  /** The cache sizes that make a difference. */
  sizeLimits: Span;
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
  /** It has predictions if a chosen policy reads them. */
  instance: Instance;
  forecast: Forecast;
  /** Also knows the initial pages that the trace never requests. */
  nameOf(page: number): string;
}

/** Overrides win over directives, and directives over defaults. After an error, the setup is only a stand-in. */
export function resolveSetup(
  trace: Trace,
  overrides: Choices = {},
  defaults: Choices = {},
  { policies: catalog, memory }: Environment = { policies: BUILT_IN_POLICIES, memory: plainMemory },
): { setup: Setup; diagnostics: Diagnostic[]; written: CheckedChoices } {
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
  const pageCount = trace.distinct + unrequested.length;
  const least = Math.max(1, pages.length);
  const { seed = DEFAULT_SEED, predictor = predictorNamed(defaultPredictor(trace)) } = written;
  const initial = Int32Array.from(pages);
  const instance = { cacheSize: k, pageCount, initial, requests: trace.requests, times: trace.columns?.time };
  const setup: Setup = {
    trace,
    k,
    sizeLimits: { from: least, to: Math.max(least, pageCount) },
    sizes,
    catalog,
    memory,
    policies: [],
    seed,
    method: written.method ?? 'auto',
    runs: written.runs,
    warmup,
    instance,
    forecast: new Forecast(predictor, { ...instance, seed, warmup, column: trace.columns?.prediction }, memory),
    nameOf: (page) => (page < trace.distinct ? trace.names.nameOf(page) : unrequested[page - trace.distinct]),
  };
  setup.policies = expandSets(written.policies ?? DEFAULT_POLICIES, setup);
  if (readsPredictions(setup)) {
    setup.instance = { ...instance, ...setup.forecast.values };
    diagnostics.push(...setup.forecast.warnings);
  }
  return { setup, diagnostics, written };
}

export function readsPredictions({ policies, catalog }: Setup): boolean {
  return policies.some((id) => catalog.get(id).readsPredictions);
}

/** Puts the policies that apply in place of `all` and `production`. */
export function expandSets(ids: readonly string[], setup: Setup): string[] {
  const { catalog, k, sizes = [k] } = setup;
  const applies = (policy: Policy) =>
    policy.id === 'opt' || sizes.some((size) => !modelRefusal(setup, policy) && !policy.refuses?.(size));
  const members = (set: string) =>
    catalog.listed.filter((policy) => (set === ALL_POLICIES || policy.inProduction) && applies(policy));
  const expand = (id: string) => (POLICY_SETS.includes(id) ? members(id).map((policy) => policy.id) : id);
  return [...new Set(ids.flatMap(expand))];
}

/** Why a policy's cache cannot serve this trace at this size, if it cannot. */
export function refusalOf(setup: Setup, policy: Policy, k = setup.k): string | undefined {
  const { availableColumns, columns } = setup.trace;
  const lacksTimes = policy.readsTimes && availableColumns?.includes('time') && !columns?.time;
  const timesRefusal = lacksTimes ? 'it goes by times, and the trace was read without its time column' : undefined;
  const predictionsRefusal = policy.readsPredictions ? setup.forecast.refusalFor(setup.trace) : undefined;
  return modelRefusal(setup, policy) ?? timesRefusal ?? predictionsRefusal ?? policy.refuses?.(k);
}

function modelRefusal({ instance }: Setup, { id, takesSizes }: Policy): string | undefined {
  if (id === 'opt' && isWeighted(instance)) return 'with sizes or costs, it has totals but no cache to show';
  return instance.sizes && !takesSizes
    ? 'it is defined only for pages of one size, so it takes k and no capacity'
    : undefined;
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
