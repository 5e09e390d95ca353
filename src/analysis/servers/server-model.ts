import { InputError } from '../../base/diagnostic';
import { count, plural, significant } from '../../base/figures';
import type { Progress } from '../../base/progress';
import type { Algorithm } from '../../servers/algorithm';
import { SERVER_ALGORITHMS, TASK_ALGORITHMS } from '../../servers/built-in-algorithms';
import type { Token } from '../../trace/source-map';
import type { Analysis, Comparison, Fields, Finished, Model, Summary } from '../model';
import { alone } from '../plans';
import { withOpt, type PolicyInfo } from '../results';
import type { Table } from '../tables';
import { declaredNames, taskLinesAsRequests } from './declared-names';
import { prepareServers } from './metric-ratios';
import { SERVER_DIRECTIVE_HELP } from './server-directive-help';
import { SERVER_DIRECTIVES } from './server-directives';
import { costMarks, serverHoverText } from './server-hover';
import type { ServerOutcome, ServerResult, ServerState } from './server-results';
import { ServerRuns, type KeptRun } from './server-runs';
import { resolveServerSetup, type ServerSetup } from './server-setup';
import { panelCosts, positionRows, positionsTable, terminalCosts } from './server-tables';
import { auditAll, serverKnowledgeAt, taskLookahead } from './server-theory';
import { serverViews } from './suitable-views';
import { describeSetting } from './server-words';

/** k servers that move in a metric. */
export const SERVERS: Model = {
  title: 'k-server (@metric)',
  key: 'serverPolicies',
  directives: SERVER_DIRECTIVE_HELP,
  controls: ['seed'],
  takes: (directives) => SERVER_DIRECTIVES.some((name) => directives.has(name)),
  policies: () => SERVER_ALGORITHMS.listed.map(describeAlgorithm),
  prepare: prepareServers,
  settle(trace, given, { memory }) {
    const { setup, diagnostics } = resolveServerSetup(trace, given);
    return { analysis: setup && new ServerAnalysis(new ServerRuns(setup, memory)), diagnostics };
  },
  declaredNames,
};

/** One server, whose requests are tasks with a cost at each state. */
export const TASK_SYSTEMS: Model = {
  ...SERVERS,
  title: 'task system (@task)',
  key: 'taskPolicies',
  directives: [],
  controls: [],
  takes: (directives) => directives.has('task'),
  policies: () => TASK_ALGORITHMS.listed.map(describeAlgorithm),
  sourceMapOf: taskLinesAsRequests,
};

function describeAlgorithm<Problem>({
  id,
  description,
  competitiveRatio,
  isRandomized = false,
  limit,
}: Algorithm<Problem>): PolicyInfo {
  return {
    id,
    description,
    competitiveRatio,
    randomized: isRandomized,
    limit: limit && `${count(limit.most)} ${limit.measure}`,
  };
}

const RESULT_COLUMNS = 'policy k method cost fraction ratioToOpt bound boundAgainst boundConstant error'.split(' ');

export function serverRunsOf(analysis: Analysis): ServerRuns {
  if (!(analysis instanceof ServerAnalysis))
    throw new InputError('This is for server traces, which have a line such as @metric graph.');
  return analysis.runs;
}

export class ServerAnalysis implements Analysis<ServerResult, ServerState> {
  readonly summary: Summary;
  readonly fields: Fields;
  readonly refusals: ServerSetup['refusals'];

  constructor(readonly runs: ServerRuns) {
    const { trace, problem, space, k, policies, refusals, sampling } = runs.setup;
    const size = { format: trace.format, requests: problem.requests.length, distinct: trace.distinct };
    const [metric, hasTasks, setting] = [space.metric.kind, 'tasks' in problem, describeSetting(runs.setup)];
    // Every algorithm needs OPT's run and the metric's distances, which each thread would find again.
    const agenda = [withOpt(policies)];
    const series = { title: 'Cost per request', name: 'costs' };
    const [seed, controls] = sampling ? [sampling.seed, SERVERS.controls] : ['', []];
    this.summary = {
      ...size,
      k,
      policies,
      agenda,
      seed,
      warmup: 0,
      controls,
      ...serverViews(runs.setup),
      series,
      setting,
    };
    this.refusals = refusals;
    this.fields = {
      heading: `${plural(size.requests, 'request', String)}, ${setting}`,
      trace: { ...size, metric },
      traceColumns: ['metric', 'requests'],
      resultColumns: [...RESULT_COLUMNS, ...(sampling ? ['runs', 'seed', 'ci95'] : [])],
      request: { title: hasTasks ? 'task' : 'point', column: 'requested' },
      step: { column: 'cost', text: significant },
    };
  }

  requestName = (request: number) => this.runs.setup.requestName(request - 1);
  compare = (question: Comparison) => alone((progress) => this.runs.compare(question, progress));
  stateAt = (request: number, progress: Progress) => this.runs.stateAt(request, progress);
  stateTable = positionsTable;
  stateRows = positionRows;
  marks = costMarks;
  curve = () => this.refuse();
  lookahead = (lengths?: readonly number[]) => alone((progress) => taskLookahead(this.runs, lengths, progress));
  audit = (policies: readonly string[] | undefined, progress: Progress) => auditAll(this.runs, policies, progress);
  knowledgeAt = (request: number, progress: Progress, policy = 'knowledge') =>
    serverKnowledgeAt(this.runs, request, policy, progress);

  adopt({ record }: ServerResult): void {
    if (record) this.runs.adopt(record as KeptRun);
  }

  resultsTable(outcomes: readonly ServerOutcome[], medium: 'terminal' | 'panel'): Table {
    return medium === 'panel' ? panelCosts(outcomes, this.runs.setup) : terminalCosts(outcomes);
  }

  hover(token: Token, { progress }: Finished): string {
    return serverHoverText(this.runs, token, progress);
  }

  private refuse(): never {
    const first = this.runs.setup.trace.directives.find(({ name }) => SERVER_DIRECTIVES.includes(name));
    throw new InputError(
      `This works on paging traces only, and @${first?.name} makes this a server trace`,
      first?.range,
    );
  }
}
