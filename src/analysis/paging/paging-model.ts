import { chance, plural } from '../../base/figures';
import { partOf, type Progress } from '../../base/progress';
import type { Token } from '../../trace/source-map';
import {
  CONTROLS,
  type Analysis,
  type Comparison,
  type Fields,
  type Finished,
  type Model,
  type Summary,
} from '../model';
import { withOpt, type PolicyOutcome, type PolicyResult, type State, type Total } from '../results';
import type { Table } from '../tables';
import { comparison } from './compare';
import { curvePlan } from './curve';
import { hoverText, missMarks } from './paging-hover';
import { panelTable, stateJson, stateRows, stateTable, terminalTable } from './paging-tables';
import { resolveSetup, type Setup } from './setup';
import { StateIndex } from './state';
import { perform, type PagingOrder } from './tasks';
import { lookaheadPlan } from './theory/lookahead-curve';
import { auditPolicy, policiesToAudit } from './theory/trace-audit';

/** Pages of one size, in a cache of k slots. */
export const PAGING: Model = {
  title: 'policy',
  key: 'policies',
  directives: [
    { word: 'k', snippet: '${1:3}', description: 'The cache size: a number of pages, or a share of them such as 10%.' },
    { word: 'policies', snippet: '', description: 'The policies to compare, or all.', values: 'policies' },
    { word: 'initial', snippet: '', description: 'The cache at the start, most recent page first.', values: 'pages' },
    { word: 'seed', snippet: '${1:1}', description: 'The seed of the runs of randomized policies.' },
    { word: 'warmup', snippet: '${1:100}', description: 'The number of requests that are served but not counted.' },
  ],
  controls: CONTROLS,
  takes: () => true,
  policies: ({ policies }) =>
    policies.listed.map(({ id, description, competitiveRatio, createExpectation, aliases }) => ({
      ...{ id, description, competitiveRatio, randomized: createExpectation !== undefined },
      ...(aliases && { aliases }),
    })),
  settle(trace, { choices, defaults }, environment) {
    const { setup, diagnostics } = resolveSetup(trace, choices, defaults, environment);
    const isValid = diagnostics.every(({ severity }) => severity !== 'error');
    return { analysis: isValid ? new PagingAnalysis(setup) : undefined, diagnostics };
  },
  perform: (order, { policies }, progress) => perform(order as PagingOrder, policies, progress),
};

const VIEWS = 'overview steps probabilities layers cache-size losses offset-at audit lookahead phases'.split(' ');
const RESULT_COLUMNS =
  'policy k method misses fraction missRatio ratioToOpt bound compulsoryMisses evictions peakBookmarks runs seed ci95 error boundKind'.split(
    ' ',
  );

export class PagingAnalysis implements Analysis<PolicyResult, State> {
  readonly summary: Summary;
  readonly fields: Fields;
  private states?: StateIndex;

  constructor(readonly setup: Setup) {
    const { trace, k, policies, seed, warmup, catalog } = setup;
    const size = { format: trace.format, requests: trace.requests.length, distinct: trace.distinct };
    const isRandomized = (id: string) => Number(catalog.get(id).createExpectation !== undefined);
    const agenda = withOpt(policies)
      .sort((a, b) => isRandomized(a) - isRandomized(b))
      .map((id) => [id]);
    const series = { title: 'Misses per request', name: 'misses' };
    this.summary = { ...size, k, policies, agenda, seed, warmup, controls: CONTROLS, views: VIEWS, series };
    const counted = warmup > 0 ? `, the first ${warmup} not counted` : '';
    this.fields = {
      heading: `${plural(size.requests, 'request', String)}${counted}, ${plural(size.distinct, 'page', String)}, format ${size.format}`,
      trace: size,
      traceColumns: Object.keys(size),
      resultColumns: RESULT_COLUMNS,
      request: { title: 'page', column: 'page' },
      step: { column: 'miss', text: (miss) => chance(miss, undefined, 6) },
    };
  }

  requestName = (request: number) => this.setup.nameOf(this.setup.instance.requests[request - 1]);
  compare = (question: Comparison) => comparison(this.setup, question);
  curve = (policies?: readonly string[]) => curvePlan(this.setup, { policies });
  lookahead = (lengths?: readonly number[]) => lookaheadPlan(this.setup, lengths);
  stateTable = (state: State) => stateTable(state, this.summary.format);
  stateRows = stateRows;
  stateJson = stateJson;
  marks = (result: Total) => missMarks(result, this.setup.warmup);

  audit(policies: readonly string[] = policiesToAudit(this.setup), progress: Progress) {
    return policies.map((id, index) => auditPolicy(this.setup, id, partOf(progress, index, policies.length)));
  }

  stateAt(request: number, progress: Progress): State {
    return (this.states ??= new StateIndex(this.setup)).at(request, progress);
  }

  prepareStates(progress: Progress): void {
    (this.states ??= new StateIndex(this.setup)).warm(Infinity, progress);
  }

  resultsTable(outcomes: readonly PolicyOutcome[], medium: 'terminal' | 'panel'): Table {
    return medium === 'panel' ? panelTable(outcomes, this.setup.warmup) : terminalTable(outcomes);
  }

  hover(token: Token, { outcomes, progress }: Finished<PolicyResult>): string {
    return hoverText({ setup: this.setup, outcomes, progress }, token, this.stateAt(token.first + 1, progress));
  }
}
