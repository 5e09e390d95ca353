// A model is one kind of problem: pages in a cache, servers in a metric, a task system. All answer the same questions,
// so no front end asks which one it has.
import type { Catalog } from '../base/catalog';
import type { Diagnostic } from '../base/diagnostic';
import type { Solver } from '../base/linear-program';
import type { Memory } from '../base/memory';
import type { Progress } from '../base/progress';
import type { KnowledgePicture } from '../knowledge/knowledge-picture';
import type { SizeChange } from '../objects/object-requests';
import type { Policy } from '../paging/policy';
import type { Audit } from '../theory/audit/audit';
import type { SourceMap, Token } from '../trace/source-map';
import type { Columns, Trace } from '../trace/trace';
import type { Cell } from './csv-lines';
import type { LookaheadCurve } from './lookahead-results';
import type { Order, Plan } from './plans';
import type {
  CacheResult,
  Choices,
  Curve,
  Moment,
  Outcome,
  PolicyFailure,
  PolicyInfo,
  Total,
  WithSteps,
} from './results';
import type { Table, TableOptions } from './tables';
import type { TargetQuestion, Targets } from './targets';

export interface Model {
  /** Its heading in the list of policies, and its key in the JSON of that list. */
  readonly title: string;
  readonly key: string;
  readonly directives: readonly DirectiveHelp[];
  /** The choices that the editor offers beside the policies. */
  readonly controls: readonly Control[];
  /** Whether a trace with directives of these names is its own, given the choices and the columns that were read. */
  takes(directives: ReadonlySet<string>, choices: Choices, columns: Columns): boolean;
  policies(environment: Environment): PolicyInfo[];
  /** Loads or solves what `settle` will need for these choices, where that is asynchronous. */
  prepare?(trace: Trace, given: Given, environment: Environment): Promise<void>;
  settle(trace: Trace, given: Given, environment: Environment): Settled;
  /** Does on another thread what a task of one of its plans does. */
  perform?(order: Order, environment: Environment, progress: Progress): unknown;
  /** What may be requested, if directives declare that. */
  declaredNames?(trace: Trace): Word[];
  /** For a trace whose requests are written in its directives. */
  sourceMapOf?(trace: Trace): SourceMap | undefined;
}

export const CONTROLS = ['k', 'seed', 'warmup'] as const;
export type Control = (typeof CONTROLS)[number];

/** What an engine hands to its models. */
export interface Environment {
  policies: Catalog<Policy>;
  memory: Memory;
  solve?: Solver;
}

/** Choices win over the trace's directives, and those over the defaults. */
export interface Given {
  choices?: Choices;
  defaults?: Choices;
  /** Gives the diagnostics of requests their places. */
  sourceMap?: SourceMap;
}

/** There is an analysis exactly when no diagnostic is an error. */
export interface Settled {
  analysis?: Analysis;
  diagnostics: Diagnostic[];
}

/** One trace with every choice settled. Requests count from 1, and 0 is the start. */
export interface Analysis<Result extends Total = Total, State extends Moment = Moment> {
  readonly summary: Summary;
  readonly fields: Fields;
  /** Warnings, with their places, for the chosen policies that cannot run. */
  readonly refusals?: readonly (Diagnostic & { policy: string })[];
  requestName(request: number): string;
  /** Each policy at each size, in that order within each size. */
  compare(question: Comparison): Plan<Outcome<Result>[]>;
  /** Takes over a result's `record` from another thread, rather than run its policy again. */
  adopt?(result: Result): void;
  stateAt(request: number, progress: Progress): State;
  /** Makes later calls of `stateAt` quick. */
  prepareStates?(progress: Progress): void;

  // A model in which one of these means nothing throws an InputError that says so.
  curve(policies?: readonly string[]): Plan<Curve<Outcome<CacheResult>>>;
  lookahead(lengths?: readonly number[]): Plan<LookaheadCurve>;
  audit(policies: readonly string[] | undefined, progress: Progress): (Audit | PolicyFailure)[];
  /** A table of knowledge states, and the mixture over them after a request. The policy is `knowledge` by default. */
  knowledgeAt(request: number, progress: Progress, policy?: string): KnowledgePicture;

  /** The smallest cache at which each policy reaches a miss ratio. Only models of caches have it. */
  target?(question: TargetQuestion): Plan<Targets>;

  resultsTable(outcomes: readonly Outcome<Result>[], medium: 'terminal' | 'panel', options?: TableOptions): Table;
  stateTable(state: State): Table;
  /** The state as CSV, the heading first. */
  stateRows(state: State): Iterable<Cell[]>;
  stateJson?(state: State): object;
  /** As Markdown. */
  hover(token: Token, finished: Finished<Result>): string;
  marks(result: WithSteps<Result>): Marks;
}

export interface Comparison {
  /** The chosen ones by default. */
  policies?: readonly string[];
  /** Keep what each request cost. */
  steps?: boolean;
  /** With `steps`: also keep the `record` that views need. */
  record?: boolean;
}

/** The policies that have finished, with their steps. */
export interface Finished<Result extends Total = Total> {
  outcomes: ReadonlyMap<string, Outcome<Result>>;
  progress: Progress;
}

/** What a front end needs to know of an analysis. It is plain JSON. */
export interface Summary {
  format: string;
  requests: number;
  distinct: number;
  /** With a capacity, this is that too. */
  k: number;
  /** In bytes. Present exactly when sizes are on. */
  capacity?: number;
  policies: string[];
  /** OPT and those, cheapest first. The policies of one list share their work, so one thread should run them. */
  agenda: string[][];
  seed: string;
  warmup: number;
  controls: readonly Control[];
  /** The ids of the panel's views that suit it, and `phases` if plots can show those. */
  views: string[];
  /** By the id of a view, the policies that it can show, where the model has a list of its own. */
  policiesByView?: Record<string, string[]>;
  /** With sizes or costs OPT has no cache to show, and slow bounds are left out until it is asked for. */
  opt?: 'totals-only' | 'left-out';
  /** Where the predictions come from, if a chosen policy reads any. */
  predictor?: string;
  /** The rule in force, if some object changes its size. */
  sizeChange?: SizeChange;
  /** The title and the file name of an export of each request's cost. */
  series: { title: string; name: string };
  /** Such as `2 servers on a line`, where the number of pages would say nothing. */
  setting?: string;
}

/** How the terminal, the JSON and the CSV name things. */
export interface Fields {
  heading: string;
  trace: Record<string, Cell>;
  /** The keys of `trace`, and of a result, that are columns in CSV. */
  traceColumns: readonly string[];
  resultColumns: readonly string[];
  /** What is requested, and what that costs. */
  request: { title: string; column: string };
  step: { column: string; text: (cost: number) => string };
}

/** What the editor shows of a policy's costs in the text itself. */
export interface Marks {
  /** From 0 to 1, for a token whose requests cost this on average. */
  strength(cost: number): number;
  hint(line: { first: number; requests: number; cost: number }): { label: string; tooltip: string };
}

export interface Word {
  word: string;
  description: string;
}

export interface DirectiveHelp extends Word {
  /** What follows the name, in snippet syntax. */
  snippet: string;
  /** The words that may follow, if they are a closed set, or where to find them. */
  values?: readonly Word[] | 'pages' | 'policies';
}
