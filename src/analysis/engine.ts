// The one door through which the library, the command line and the editor reach every model.
import type { Catalog } from '../base/catalog';
import { InputError, throwFirstError } from '../base/diagnostic';
import type { Solver } from '../base/linear-program';
import { plainMemory, type Memory } from '../base/memory';
import { ignoreProgress, type Progress } from '../base/progress';
import { loadPolicyFile, type PolicyFile } from '../own/policy-files';
import { BUILT_IN_POLICIES } from '../paging/built-in-policies';
import type { Policy } from '../paging/policy';
import { differ } from '../theory/differ';
import { generateTrace, type Recipe } from '../theory/generators/generate';
import { competitiveRatio, type RatioLimits, type RatioResult } from '../theory/ratio/ratio';
import { ratioRefusal } from '../theory/ratio/reach';
import { parseTrace, type Parsed } from '../trace/parse';
import type { StreamOptions } from '../trace/read';
import type { Reading, ReadOptions } from '../trace/reading';
import { COLUMN_NAMES, type ColumnName, type Trace } from '../trace/trace';
import type { Analysis, Environment, Given, Model, Settled, Word } from './model';
import type { NoiseCurve, NoiseQuestion } from './noise';
import { chosenCapacities, columnsNeeded } from './objects/object-choices';
import { OBJECTS } from './objects/objects-model';
import { needsPredictionColumn } from './paging/forecast';
import { noisePlan } from './paging/noise-curve';
import { PAGING, PagingAnalysis } from './paging/paging-model';
import { carryOut, carryOutOn, type Order, type Plan, type Threads } from './plans';
import type { Choices, PolicyInfo } from './results';
import { optimalRatio, serverRatio, type OptimalResult, type ServerRatioResult } from './servers/metric-ratios';
import { serverRunsOf, SERVERS, TASK_SYSTEMS } from './servers/server-model';

export type { Certificate } from '../servers/optimal/certificate';
export { checkCertificate } from '../servers/optimal/certificate-checker';
export { PREDICTOR_WORDS as PREDICTORS } from './paging/paging-model';
export type { OptimalResult, ServerRatioResult };
export type { ServerOutcome, ServerResult, ServerState } from './servers/server-results';

/** In the order that lists show them. The last one that takes a trace has it. */
export const MODELS: readonly Model[] = [PAGING, OBJECTS, SERVERS, TASK_SYSTEMS];

/** What the engine needs from where it runs. With memory alone it runs anywhere, on one thread. */
export interface Host {
  memory: Memory;
  threads?: Threads;
  solve?: Solver;
  readFile?: (path: string, options: StreamOptions) => Promise<Reading>;
}

export function createEngine({
  policies = BUILT_IN_POLICIES,
  host = { memory: plainMemory },
}: { policies?: Catalog<Policy>; host?: Host } = {}): Engine {
  return new Engine(policies, host);
}

export class Engine implements Environment {
  readonly memory: Memory;
  readonly solve?: Solver;

  constructor(
    readonly policies: Catalog<Policy>,
    private readonly host: Host,
  ) {
    this.memory = host.memory;
    this.solve = host.solve;
  }

  /** An engine that knows these too. Every thread that performs its orders needs one with the same files. */
  async withPolicyFiles(files: readonly PolicyFile[]): Promise<Engine> {
    return new Engine(this.policies.with(...(await Promise.all(files.map(loadPolicyFile)))), this.host);
  }

  parse(text: string, options: ReadOptions = {}): Parsed {
    const parsed = parseTrace(text, { ...options, memory: this.memory });
    return { ...parsed, sourceMap: this.modelOf(parsed.trace).sourceMapOf?.(parsed.trace) ?? parsed.sourceMap };
  }

  read(path: string, options: StreamOptions = {}): Promise<Reading> {
    if (!this.host.readFile) throw new InputError('There are no files to read here.');
    return this.host.readFile(path, { ...options, memory: this.memory });
  }

  /** By a trace, or by the names of the directives that a text has so far. */
  modelOf(trace: Trace | ReadonlySet<string>, choices: Choices = {}): Model {
    const names = 'directives' in trace ? new Set(trace.directives.map(({ name }) => name)) : trace;
    const columns = ('directives' in trace && trace.columns) || {};
    return MODELS.findLast((model) => model.takes(names, choices, columns)) ?? PAGING;
  }

  /** What to pass as the `columns` of the reading options, for a run with these choices. */
  columnsFor(choices: Choices, options: ReadOptions = {}): ColumnName[] {
    return this.columnsNeeded({ directives: [] }, choices, options);
  }

  /** The columns to read a trace again with, if its directives or later choices need one that was left out. */
  columnsToReread(trace: Trace, choices: Choices = {}, options: ReadOptions = {}): ColumnName[] | undefined {
    const { availableColumns = [], columns = {} } = trace;
    const needed = this.columnsNeeded(trace, choices, options);
    const isLacking = needed.some((name) => availableColumns.includes(name) && !columns[name]);
    return isLacking ? COLUMN_NAMES.filter((name) => needed.includes(name) || columns[name]) : undefined;
  }

  private columnsNeeded(
    { directives, availableColumns }: Pick<Trace, 'directives' | 'availableColumns'>,
    choices: Choices,
    { fields }: ReadOptions,
  ): ColumnName[] {
    const needed = columnsNeeded({ choices, fields, directives, availableColumns }, this.policies);
    return needsPredictionColumn(choices, directives, this.policies) ? [...needed, 'prediction'] : needed;
  }

  listPolicies(trace: Trace | ReadonlySet<string> = new Set(), choices?: Choices): PolicyInfo[] {
    return this.modelOf(trace, choices).policies(this);
  }

  /** Await this before `open`. It does nothing unless a chosen policy must first be loaded or solved for. */
  async prepare(trace: Trace, given: Given = {}): Promise<void> {
    await this.modelOf(trace, given.choices).prepare?.(trace, given, this);
  }

  open(trace: Trace, given: Given = {}): Settled {
    const model = this.modelOf(trace, given.choices);
    if (model === OBJECTS || chosenCapacities(given.choices ?? {}).length === 0)
      return model.settle(trace, given, this);
    return { diagnostics: [{ severity: 'error', message: 'A capacity is for caches, and this is a server trace' }] };
  }

  /** On the host's threads, if it has any. */
  async carryOut<Result>(plan: Plan<Result>, progress: Progress = ignoreProgress): Promise<Result> {
    const { threads } = this.host;
    return threads ? carryOutOn(threads, plan, progress) : carryOut(plan, progress);
  }

  /** What each of those threads calls. */
  perform(order: Order, progress: Progress): unknown {
    return MODELS.find(({ key }) => key === order.model)?.perform?.(order, this, progress);
  }

  ratio(policy: string, limits: RatioLimits, progress?: Progress): RatioResult {
    return competitiveRatio(this.policies.get(policy), limits, progress);
  }

  differ(first: string, second: string, k: number, progress?: Progress) {
    return differ(this.policies.get(first), this.policies.get(second), k, { progress });
  }

  /** The ratio to OPT as predictions get worse. */
  noise(analysis: Analysis, question?: NoiseQuestion): Plan<NoiseCurve> {
    if (analysis instanceof PagingAnalysis) return noisePlan(analysis.setup, question);
    throw new InputError('The plot of noise is for pages of one size and one cost');
  }

  /** A deterministic server algorithm's ratio on a server trace's finite metric. */
  ratioOn(policy: string, analysis: Analysis, progress: Progress = ignoreProgress): ServerRatioResult {
    return serverRatio(serverRunsOf(analysis).setup, policy, progress);
  }

  /** The best randomized ratio for a server trace's metric and k. */
  async optimal(analysis: Analysis): Promise<OptimalResult> {
    if (!this.solve) throw new InputError('There is no solver of linear programs here.');
    return optimalRatio(serverRunsOf(analysis).setup, this.solve);
  }

  /** Those whose ratio can be computed. */
  ratioPolicies(): Word[] {
    return this.policies.listed.flatMap((policy) =>
      ratioRefusal(policy) ? [] : { word: policy.id, description: policy.description },
    );
  }

  generate(recipe: Recipe, progress?: Progress): Generator<string> {
    return generateTrace(recipe, progress, this.policies);
  }
}

/** Throws the first error. */
export function analysisOf({ analysis, diagnostics }: Settled): Analysis {
  throwFirstError(diagnostics);
  if (!analysis) throw new Error('A trace has neither an analysis nor an error.');
  return analysis;
}
