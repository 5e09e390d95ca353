import type { Fields } from '../model';
import type { Plan } from '../plans';
import { InputError, type Diagnostic } from '../../base/diagnostic';
import { partOf, type Progress } from '../../base/progress';
import type { ObjectTally } from '../../objects/object-requests';
import type { Token } from '../../trace/source-map';
import { checkRequest } from '../buckets';
import {
  CONTROLS,
  type Analysis,
  type Comparison,
  type Finished,
  type Marks,
  type Model,
  type Summary,
} from '../model';
import { withoutAbsentFields } from '../paging/compare';
import { curveScope, findAnomalies, type CurveOptions } from '../paging/curve';
import { missMarks } from '../paging/paging-hover';
import { describeCache, describePolicy } from '../paging/paging-model';
import { stateJson, stateRows } from '../paging/paging-tables';
import { factsOf } from '../paging/request-facts';
import { PolicyStates } from '../paging/state-of-policy';
import { targetPlan } from '../paging/target-search';
import { succeeded, type Curve, type ObjectsResult, type ObjectsState, type Outcome, type Total } from '../results';
import type { Table, TableOptions } from '../tables';
import type { TargetQuestion } from '../targets';
import { hasCapacity } from './object-choices';
import { atSize, ObjectsComparer } from './objects-compare';
import { isOptQuick } from './objects-opt';
import { resolveObjects, type ObjectsSetup } from './objects-setup';
import { objectsHover, objectsStateTable, objectsTable } from './objects-tables';

/** Objects that differ in their sizes, or in what a miss costs. Its runs, states and views are paging's, with weights. */
export const OBJECTS: Model = {
  title: 'with sizes (@capacity)',
  key: 'sizedPolicies',
  directives: [
    {
      word: 'capacity',
      snippet: '${1:64MiB}',
      description: 'The cache size in bytes, or a share of the objects’ bytes. It switches sizes on.',
    },
    { word: 'size', snippet: '${1:*=1}', description: 'The bytes of each page, as in a=100 b=2K *=1.' },
    { word: 'cost', snippet: '${1:*=1}', description: 'What a miss of each page costs, as in a=5 *=1.' },
    {
      word: 'size-change',
      snippet: '',
      description: 'What happens when an object is requested at a new size.',
      values: [
        { word: 'miss', description: 'It is a new version, which is not cached.' },
        { word: 'first', description: 'Each object keeps its first size.' },
      ],
    },
  ],
  controls: CONTROLS,
  takes: (directives, choices, columns) =>
    hasCapacity(directives, choices) || directives.has('cost') || columns.cost !== undefined,
  policies: ({ policies }) =>
    policies.listed.filter(({ id, takesSizes }) => takesSizes || id === 'opt').map(describePolicy),
  settle(trace, given, environment) {
    const diagnostics: Diagnostic[] = [];
    try {
      const setup = resolveObjects(trace, given, environment, diagnostics);
      const isValid = diagnostics.every(({ severity }) => severity !== 'error');
      return { analysis: isValid ? new ObjectsAnalysis(setup) : undefined, diagnostics };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { diagnostics: [...diagnostics, { severity: 'error', message: error.message, range: error.range }] };
    }
  },
};

export class ObjectsAnalysis implements Analysis<ObjectsResult, ObjectsState> {
  readonly summary: Summary;
  readonly fields: Fields;
  private readonly comparer: ObjectsComparer;
  private knownStates?: PolicyStates[];

  constructor(readonly setup: ObjectsSetup) {
    const { tally, counted, k } = setup;
    const { summary, fields } = describeCache(setup, 'object');
    const isQuick = isOptQuick(setup);
    const hasOpt = isQuick || setup.asksForOpt;
    this.comparer = new ObjectsComparer(setup);
    this.summary = {
      ...summary,
      views: ['overview', 'steps', 'cache-size', ...(hasOpt ? ['losses'] : [])],
      opt: hasOpt ? 'totals-only' : 'left-out',
      ...(!!tally?.sizeChanges && { sizeChange: setup.sizeChange }),
      // Each thread would find slow bounds again.
      ...(hasOpt && !isQuick && { agenda: [summary.agenda.flat()] }),
      ...(tally && { capacity: k, controls: CONTROLS.filter((name) => name !== 'k') }),
    };
    const trace = {
      ...fields.trace,
      ...(tally && { countedRequests: counted.requests, countedBytes: counted.bytes, ...countsOf(tally) }),
    };
    this.fields = { ...fields, trace, traceColumns: Object.keys(trace), resultColumns: resultColumns(setup) };
  }

  requestName = (request: number) => this.setup.nameOf(this.setup.instance.requests[request - 1]);
  compare = (question: Comparison) => this.comparer.compare(question);
  adopt = (result: ObjectsResult) => this.comparer.adopt(result);
  curve = (policies?: readonly string[]) => this.curveAt({ policies });
  target = (question: TargetQuestion) =>
    targetPlan(this.setup, question, (id, sizes) => this.comparer.probe(id, sizes));
  lookahead = refuse;
  audit = refuse;
  knowledgeAt = refuse;
  stateTable = (state: ObjectsState) => objectsStateTable(state, this.summary.format);
  stateRows = stateRows;
  stateJson = stateJson;

  /** A write or a delete costs nothing, but is no hit. */
  marks(result: Total): Marks {
    const { instance, warmup } = this.setup;
    const marks = missMarks(result, warmup);
    const hint: Marks['hint'] = (line) => {
      const action = line.requests === 1 && line.cost === 0 && factsOf(instance, line.first - 1).action;
      return action ? { label: action, tooltip: 'It is not counted as a hit or a miss.' } : marks.hint(line);
    };
    return { ...marks, hint };
  }

  /** OPT's bounds are found only if it is among the policies, since each size needs its own. */
  *curveAt(options: CurveOptions): Plan<Curve<Outcome<ObjectsResult>>> {
    const { sizes, policies, effort } = curveScope(this.setup, options);
    const outcomes = yield* this.comparer.compare({ sizes, policies, effort }, policies.includes('opt'));
    return { sizes, outcomes, anomalies: findAnomalies(outcomes) };
  }

  stateAt(request: number, progress: Progress): ObjectsState {
    const { setup, states } = this;
    const { instance, k } = setup;
    checkRequest(request, instance.requests.length);
    const policies = states.map((state, index) => state.at(request, partOf(progress, index, states.length)));
    return {
      request,
      page: request === 0 ? null : this.requestName(request),
      ...(instance.sizes ? { capacity: k } : { k }),
      ...(request > 0 && withoutAbsentFields(factsOf(instance, request - 1))),
      policies: policies.map((state) => (succeeded(state) ? state : atSize(setup, state))),
    };
  }

  prepareStates(progress: Progress): void {
    this.states.forEach((state, index, { length }) =>
      state.warm(this.summary.requests, partOf(progress, index, length)),
    );
  }

  resultsTable(
    outcomes: readonly Outcome<ObjectsResult>[],
    medium: 'terminal' | 'panel',
    options: TableOptions = {},
  ): Table {
    return objectsTable(this.setup, outcomes, medium, options);
  }

  hover(token: Token, finished: Finished<ObjectsResult>): string {
    const { outcomes, progress } = finished;
    return objectsHover({ setup: this.setup, outcomes, progress }, token, this.stateAt(token.first + 1, progress));
  }

  private get states(): PolicyStates[] {
    const { setup } = this;
    return (this.knownStates ??= setup.policies
      .filter((id) => id !== 'opt')
      .map((id) => new PolicyStates(setup, setup.catalog.get(id))));
  }
}

function countsOf({ distinctBytes, sizeChanges, skippedRows, writes, deletes, expiries }: ObjectTally) {
  return { distinctBytes, sizeChanges, skippedRows, writes, deletes, expiries };
}

/** In CSV, bounds take a column for each end. */
function resultColumns({ instance: { sizes, costs } }: ObjectsSetup): string[] {
  const figures = [
    'misses',
    'missRatio',
    ...(sizes ? ['missedBytes', 'byteMissRatio'] : []),
    ...(costs ? ['cost'] : []),
  ];
  figures.push('ratioToOpt', ...(sizes ? ['byteRatioToOpt'] : []));
  const ends = figures.flatMap((name) => [`${name}Lower`, `${name}Upper`]);
  return [
    'policy',
    sizes ? 'capacity' : 'k',
    'method',
    ...figures,
    ...ends,
    ...(sizes ? ['oversized'] : []),
    'bound',
    'runs',
    'seed',
    'ci95',
    'error',
  ];
}

function refuse(): never {
  throw new InputError('This works only on pages of one size and one cost, and this run has sizes or costs');
}
