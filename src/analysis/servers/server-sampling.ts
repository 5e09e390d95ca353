// A randomized algorithm's expectation is followed exactly up to a budget, and sampled past it.
import { Random } from '../../base/seeded-random';
import type { Progress } from '../../base/progress';
import { NotExact } from '../../paging/policy';
import type { Run, ServerProblem } from '../../servers/algorithm';
import type { Contender } from '../../servers/built-in-algorithms';
import { sampledRun } from '../../servers/randomized-runs';
import type { Trace } from '../../trace/trace';
import type { Given } from '../model';
import { METHODS, type Method } from '../results';
import { defaultRuns, halfWidth95 } from '../sampling';
import type { Findings } from './server-directives';

/** In about nanoseconds, as for paging. */
const BUDGETS = { auto: 1e10, exact: 1e13 };
const MOST_RUNS = 100_000;
/** A server's step takes about this many times as long as a cache's. */
const SLOWNESS = 4;

export interface Sampling {
  method: Method;
  seed: string;
  runs?: number;
}

export interface Sampled {
  runs: number;
  seed: string;
  /** In the space's units. */
  ci95: number | null;
  sampledBecause?: string;
}

/** Absent, and reported if it was asked for, when none of the chosen algorithms is ever sampled. */
export function settleSampling(
  trace: Trace,
  given: Given,
  canSample: boolean,
  findings: Findings,
): Sampling | undefined {
  const { choices = {}, defaults = {} } = given;
  const directives = trace.directives.filter(({ name }) => name === 'seed');
  if (!canSample) {
    for (const { range } of directives)
      findings.warn('@seed has no effect: every result on this trace is exact', range);
    if (choices.method === 'sample' || choices.runs !== undefined || choices.seed !== undefined)
      findings.warn('Nothing is sampled: every result on this trace is exact');
    return undefined;
  }
  const directive = directives.at(-1);
  if (directive && directive.values.length !== 1)
    findings.warn('@seed takes one value, as in @seed 7', directive.range);
  const [method, runs] = [choices.method ?? defaults.method ?? 'auto', choices.runs ?? defaults.runs];
  if (!METHODS.includes(method))
    findings.fail(`The method must be auto, exact or sample, not ${JSON.stringify(method)}`);
  if (runs !== undefined && !(Number.isInteger(runs) && runs >= 1 && runs <= MOST_RUNS))
    findings.fail(`The number of runs must be a whole number from 1 to ${MOST_RUNS}, not ${runs}`);
  return { method, runs, seed: String(choices.seed ?? directive?.values[0]?.text ?? defaults.seed ?? '1') };
}

/** Throws `NotExact` only if an exact result is demanded. */
export function runOrSample(
  contender: Contender,
  problem: ServerProblem,
  sampling: Sampling,
  progress: Progress,
): Run & { sampled?: Sampled } {
  const { sampler } = contender;
  const {
    method,
    seed,
    runs = defaultRuns(SLOWNESS * problem.requests.length * problem.servers.length ** 2),
  } = sampling;
  if (!sampler) return contender.run(progress);
  let sampledBecause;
  try {
    if (method !== 'sample') return contender.run(progress, BUDGETS[method]);
  } catch (error) {
    if (!(error instanceof NotExact) || method === 'exact') throw error;
    sampledBecause = error.message;
  }
  const start = () => Array.from({ length: runs }, (_, stream) => sampler(new Random(seed, stream)));
  const { runTotals, ...run } = sampledRun(problem, start, progress);
  return { ...run, sampled: { runs, seed, ci95: halfWidth95(runTotals), ...(sampledBecause && { sampledBecause }) } };
}
