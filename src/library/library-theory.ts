import type { ServerRatioResult } from '../analysis/engine';
import type { LookaheadCurve } from '../analysis/lookahead-results';
import { carryOut } from '../analysis/plans';
import { succeeded, type Choices, type PolicyFailure } from '../analysis/results';
import { ignoreProgress } from '../base/progress';
import type { AuditSummary } from '../theory/audit/audit';
import { auditStep, type AuditStep } from '../theory/audit/audit-step';
import type { DifferResult } from '../theory/differ';
import type { DiffuseResult } from '../theory/diffuse/diffuse';
import { parseEpsilon, parseK, parseWhole } from '../theory/inputs';
import { DEFAULT_LIMIT, inspectOffsetFunction, MAX_LIMIT, type OffsetReport } from '../theory/offset/inspect';
import { parseOffsetFunction } from '../theory/offset/notation';
import type { RatioResult } from '../theory/ratio/ratio';
import { MAX_CAP } from '../theory/ratio/reach';
import { diffuseReport, type DiffuseExtras, type DiffuseReport } from './diffuse-report';
import { engineWith, type PolicyChoice } from './library-engine';
import { analyse, type Trace } from './library-traces';

/** An exact probability. A number stands for its decimal digits, so 0.1 is 1/10. */
export type Epsilon = number | `${number}/${number}`;

/** The flags of `paging-lab generate`. Each kind takes its own few, and refuses the others. */
export interface GenerateOptions {
  k?: number;
  /** The number of requests. */
  length?: number;
  seed?: string | number;
  pages?: number;
  exponent?: number;
  hotShare?: number;
  setSize?: number;
  phaseLength?: number;
  graph?: string;
  policy?: PolicyChoice;
  epsilon?: Epsilon;
  lookahead?: number;
}

export interface RatioOptions {
  k: number;
  /** The largest support to explore. */
  cap?: number;
  /** OPT's cache, from 1 to k pages. */
  optSize?: number;
}

export interface DiffuseOptions extends DiffuseExtras {
  k: number;
  epsilon: Epsilon;
  policy?: PolicyChoice;
}

export type AuditResult = AuditSummary & { steps: AuditStep[] };

/** The text of a `.trace`, for `parseTrace` or a file. */
export function generate(kind: string, options: GenerateOptions = {}): string {
  const { engine, ids } = engineWith(options.policy === undefined ? [] : [options.policy]);
  const given = Object.entries({ ...options, policy: ids.at(0) }).filter(([, value]) => value !== undefined);
  const flags = given.map(([name, value]) => [name.replace(/[A-Z]/g, '-$&').toLowerCase(), String(value)] as const);
  const { k, length, seed, ...own } = Object.fromEntries(flags);
  return [...engine.generate({ kind, k, length, seed, options: own })].join('');
}

/** A deterministic server algorithm's ratio on the points of a server trace, with a trace that attains it. */
export function ratio(policy: string, options: { on: Trace }): ServerRatioResult;
/** A policy's competitive ratio, or a lower bound on it unless `tight`, with a trace that attains that. */
export function ratio(policy: PolicyChoice, options: RatioOptions): RatioResult;
export function ratio(policy: PolicyChoice, options: RatioOptions | { on: Trace }): RatioResult | ServerRatioResult {
  const { engine, ids } = engineWith([policy]);
  if ('on' in options) return engine.ratioOn(ids[0], analyse(options.on, {}));
  const { k, cap, optSize } = options;
  return engine.ratio(ids[0], {
    k: parseK(String(k)),
    cap: cap === undefined ? cap : parseWhole('The cap', String(cap), [2, MAX_CAP]),
    optSize,
  });
}

/** A shortest trace on which two policies' expected misses differ, or how far there is none. */
export function differ(first: PolicyChoice, second: PolicyChoice, { k }: { k: number }): DifferResult {
  const { engine, ids } = engineWith([first, second]);
  return engine.differ(ids[0], ids[1], parseK(String(k)));
}

/** One offset function, given by its layers from the first. A `configuration` is a cache to evaluate. */
export function offset(
  layers: readonly (readonly string[])[],
  { configuration, limit = DEFAULT_LIMIT }: { configuration?: readonly string[]; limit?: number } = {},
): OffsetReport {
  const quoted = (pages: readonly string[]) => pages.map((page) => JSON.stringify(String(page))).join(',');
  return inspectOffsetFunction(parseOffsetFunction(layers.map(quoted).join('|')).layers, {
    configuration: configuration && quoted(configuration),
    limit: parseWhole('The limit', String(limit), [1, MAX_LIMIT]),
  });
}

/** The potential argument, request by request: of the `policies`, or else of those of the trace that have one. */
export function audit(
  trace: Trace,
  choices: Pick<Choices, 'k' | 'policies' | 'initial'> = {},
): (AuditResult | PolicyFailure)[] {
  const analysis = analyse(trace, { ...choices, warmup: 0 });
  return analysis.audit(choices.policies && analysis.summary.policies, ignoreProgress).map((outcome) => {
    if (!succeeded(outcome)) return outcome;
    const stepAt = (_: unknown, index: number) => auditStep(outcome, index, analysis.requestName(index + 1));
    return { ...outcome.summary, steps: Array.from({ length: outcome.summary.requests }, stepAt) };
  });
}

/** A deterministic policy's ratio against the diffuse adversary. It is LRU's by default, which is never `null`. */
export function diffuse(options: DiffuseOptions & { policy?: 'lru' }): DiffuseReport & DiffuseResult;
export function diffuse(options: DiffuseOptions): DiffuseReport;
export function diffuse({ policy = 'lru', k, epsilon, ...extras }: DiffuseOptions): DiffuseReport {
  const { engine, ids } = engineWith([policy]);
  return diffuseReport(engine, ids[0], { ...extras, k: parseK(String(k)), epsilon: parseEpsilon(String(epsilon)) });
}

/** The misses with each length of lookahead, and those of the online policy that follows it. */
export function lookahead(
  trace: Trace,
  { lengths, ...choices }: Pick<Choices, 'k' | 'initial' | 'warmup'> & { lengths?: readonly number[] } = {},
): LookaheadCurve {
  return carryOut(analyse(trace, choices).lookahead(lengths));
}
