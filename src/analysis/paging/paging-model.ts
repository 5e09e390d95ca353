import { chance, plural } from '../../base/figures';
import { partOf, type Progress } from '../../base/progress';
import { knowledgePicture } from '../../knowledge/knowledge-picture';
import { tableFor } from '../../paging/policies/knowledge';
import { isRandomized, type Policy } from '../../paging/policy';
import { PREDICTORS } from '../../paging/predictions/predictors';
import { pagingKnowledge } from '../../theory/knowledge/paging-knowledge';
import type { Token } from '../../trace/source-map';
import { checkRequest } from '../buckets';
import {
  CONTROLS,
  type Analysis,
  type Comparison,
  type Fields,
  type Finished,
  type Model,
  type Summary,
  type Word,
} from '../model';
import { withOpt, type PolicyInfo, type PolicyOutcome, type PolicyResult, type State, type Total } from '../results';
import type { Table, TableOptions } from '../tables';
import type { TargetQuestion } from '../targets';
import { comparison, probe } from './compare';
import { curvePlan, type CurveOptions } from './curve';
import { hoverText, missMarks } from './paging-hover';
import { panelTable, stateJson, stateRows, stateTable, terminalTable } from './paging-tables';
import { readsPredictions, resolveSetup, type Setup } from './setup';
import { unusedSizes } from './setup-choices';
import { StateIndex } from './state';
import { targetPlan } from './target-search';
import { ORDERS_MODEL, perform, type PagingOrder } from './tasks';
import { lookaheadPlan } from './theory/lookahead-curve';
import { auditPolicy, policiesToAudit } from './theory/trace-audit';

export const PREDICTOR_WORDS: readonly Word[] = PREDICTORS.map(({ id, description }) => ({ word: id, description }));

/** Pages of one size, in a cache of k slots. */
export const PAGING: Model = {
  title: 'policy',
  key: ORDERS_MODEL,
  directives: [
    { word: 'k', snippet: '${1:3}', description: 'The cache size: a number of pages, or a share of them such as 10%.' },
    {
      word: 'policies',
      snippet: '',
      description: 'The policies to compare, or all, or production.',
      values: 'policies',
    },
    { word: 'initial', snippet: '', description: 'The cache at the start, most recent page first.', values: 'pages' },
    { word: 'seed', snippet: '${1:1}', description: 'The seed of the runs of randomized policies.' },
    { word: 'warmup', snippet: '${1:100}', description: 'The number of requests that are served but not counted.' },
    {
      word: 'predictor',
      snippet: '',
      description: 'Where predictions come from, for the policies that read them.',
      values: PREDICTOR_WORDS,
    },
  ],
  controls: CONTROLS,
  takes: () => true,
  policies: ({ policies }) => policies.listed.map(describePolicy),
  settle(trace, { choices, defaults }, environment) {
    const { setup, diagnostics } = resolveSetup(trace, choices, defaults, environment);
    diagnostics.push(...unusedSizes(trace, choices));
    const isValid = diagnostics.every(({ severity }) => severity !== 'error');
    return { analysis: isValid ? new PagingAnalysis(setup) : undefined, diagnostics };
  },
  perform: (order, { policies }, progress) => perform(order as PagingOrder, policies, progress),
};

export function describePolicy(policy: Policy): PolicyInfo {
  const { id, description, competitiveRatio, aliases, readsPredictions } = policy;
  return {
    id,
    description,
    competitiveRatio,
    randomized: isRandomized(policy),
    ...(aliases && { aliases }),
    ...(readsPredictions && { readsPredictions }),
  };
}

/** What the summary and the fields of any trace of cache requests hold. */
export function describeCache(setup: Setup, noun: string) {
  const { trace, k, policies, seed, warmup, catalog } = setup;
  const predictor = readsPredictions(setup) ? setup.forecast.predictor.id : undefined;
  const size = { format: trace.format, requests: trace.requests.length, distinct: trace.distinct };
  const effortOf = (id: string) => Number(isRandomized(catalog.get(id)));
  const agenda = withOpt(policies)
    .sort((a, b) => effortOf(a) - effortOf(b))
    .map((id) => [id]);
  const series = { title: 'Misses per request', name: 'misses' };
  const counted = warmup > 0 ? `, the first ${warmup} not counted` : '';
  return {
    summary: {
      ...size,
      k,
      policies,
      agenda,
      seed,
      warmup,
      controls: CONTROLS,
      series,
      ...(predictor && { predictor }),
    },
    fields: {
      heading: `${plural(size.requests, 'request', String)}${counted}, ${plural(size.distinct, noun, String)}, format ${size.format}`,
      trace: size,
      traceColumns: Object.keys(size),
      request: { title: noun, column: 'page' },
      step: { column: 'miss', text: (miss: number) => chance(miss, undefined, 6) },
    },
  };
}

const VIEWS = 'overview steps probabilities layers cache-size losses offset-at audit lookahead phases'.split(' ');
const RESULT_COLUMNS =
  'policy k method misses fraction missRatio ratioToOpt bound compulsoryMisses evictions peakBookmarks runs seed ci95 error boundKind'.split(
    ' ',
  );
const PREDICTION_COLUMNS = ['predictor', 'predictionError', 'errorToOpt', 'predictorSeed'];

export class PagingAnalysis implements Analysis<PolicyResult, State> {
  readonly summary: Summary;
  readonly fields: Fields;
  private states?: StateIndex;

  constructor(readonly setup: Setup) {
    const { summary, fields } = describeCache(setup, 'page');
    const views = [...VIEWS, ...(tableFor(setup.k) ? ['knowledge'] : []), ...(summary.predictor ? ['noise'] : [])];
    this.summary = { ...summary, views };
    this.fields = { ...fields, resultColumns: [...RESULT_COLUMNS, ...(summary.predictor ? PREDICTION_COLUMNS : [])] };
  }

  requestName = (request: number) => this.setup.nameOf(this.setup.instance.requests[request - 1]);
  compare = (question: Comparison) => comparison(this.setup, question);
  curve = (policies?: readonly string[]) => this.curveAt({ policies });
  curveAt = (options: CurveOptions) => curvePlan(this.setup, options);
  target = (question: TargetQuestion) =>
    targetPlan(this.setup, question, (policy, sizes) => probe(this.setup, policy, sizes));
  lookahead = (lengths?: readonly number[]) => lookaheadPlan(this.setup, lengths);
  stateTable = (state: State) => stateTable(state, this.summary.format);
  stateRows = stateRows;
  stateJson = stateJson;
  marks = (result: Total) => missMarks(result, this.setup.warmup);

  audit(policies: readonly string[] = policiesToAudit(this.setup), progress: Progress) {
    return policies.map((id, index) => auditPolicy(this.setup, id, partOf(progress, index, policies.length)));
  }

  knowledgeAt(request: number, progress: Progress) {
    checkRequest(request, this.summary.requests);
    return knowledgePicture(pagingKnowledge(this.setup.instance, request, progress), (page) => this.setup.nameOf(page));
  }

  stateAt(request: number, progress: Progress): State {
    return (this.states ??= new StateIndex(this.setup)).at(request, progress);
  }

  prepareStates(progress: Progress): void {
    (this.states ??= new StateIndex(this.setup)).warm(Infinity, progress);
  }

  resultsTable(outcomes: readonly PolicyOutcome[], medium: 'terminal' | 'panel', options: TableOptions = {}): Table {
    return medium === 'panel' ? panelTable(outcomes, this.setup.warmup, options) : terminalTable(outcomes, options);
  }

  hover(token: Token, { outcomes, progress }: Finished<PolicyResult>): string {
    return hoverText({ setup: this.setup, outcomes, progress }, token, this.stateAt(token.first + 1, progress));
  }
}
