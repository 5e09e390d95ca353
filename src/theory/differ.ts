// A shortest trace on which two policies' expected misses differ, by breadth-first search from an empty cache.
import { InputError } from '../base/diagnostic';
import { count, plural } from '../base/figures';
import { ignoreProgress, type Progress } from '../base/progress';
import { NotExact, type Instance, type Policy } from '../paging/policy';
import { commentedTrace } from './comment';
import { missChances, total } from './miss-chances';
import { ratioRefusal } from './ratio/reach';
import { describeAfter } from './ratio/subject';

export const MAX_DIFFER_K = 16;
/** No trace is longer, so none has more pages. */
const LONGEST = 128;
/** In about nanoseconds. */
const WORK = 5e9;
const WORK_OF_A_TRACE = 30_000;
const WORK_OF_A_REQUEST = 2000;

export interface DifferResult {
  policies: [string, string];
  k: number;
  /** `same` is a proof for all traces; `undecided` speaks only of those up to `searchedLength`. */
  outcome: 'different' | 'same' | 'undecided';
  /** They agree on every trace of at most this many requests. */
  searchedLength: number;
  /** The traces or joint states that were examined. */
  states: number;
  /** The outcome in a sentence. */
  verdict: string;
  /** If they differ: the requests, with pages numbered from 1. */
  requests?: number[];
  /** Each policy's expected misses on those, as a fraction. */
  misses?: [string, string];
  /** The text of a `.trace` with those requests. */
  trace?: string;
}

/** Where a trace leaves the two policies. */
interface Joint {
  /** Traces with one key have the same future, up to the names of pages. */
  key: string;
  /** One request of each kind. */
  moves: number[];
  differsOn(page: number): boolean;
  work: number;
}

/** `effort` scales how long it searches. */
export function differ(
  a: Policy,
  b: Policy,
  k: number,
  { effort = 1, progress = ignoreProgress }: { effort?: number; progress?: Progress } = {},
): DifferResult {
  if (!Number.isInteger(k) || k < 1 || k > MAX_DIFFER_K)
    throw new InputError(`Policies can be told apart for k from 1 to ${MAX_DIFFER_K}, not ${k}`);
  const pair = [a, b];
  for (const policy of pair) {
    const refusal = policy.refuses?.(k);
    if (refusal) throw new InputError(`${policy.id} cannot run at k = ${k}: ${refusal}`);
  }
  const jointAfter = pair.every((policy) => tellsItsState(policy, k)) ? byStates : byTraces;
  const seen = new Set<string>();
  let searchedLength = 0;
  const result = (outcome: DifferResult['outcome'], verdict: string): DifferResult => {
    return { policies: [a.id, b.id], k, outcome, searchedLength, states: seen.size, verdict };
  };
  const undecided = (reason: string) =>
    result(
      'undecided',
      `${a.id} and ${b.id} miss equally at k = ${k} on every trace of up to ${plural(searchedLength, 'request')}. Longer ones may differ: ${reason}.`,
    );

  let work = 0;
  try {
    for (let level: number[][] = [[]]; level.length > 0; searchedLength++) {
      const next = [];
      for (const trace of level) {
        if (work > WORK * effort || searchedLength === LONGEST - 1) return undecided('they are too many to search');
        progress(work / (WORK * effort));
        const joint = jointAfter(pair, k, trace);
        work += joint.work;
        if (seen.has(joint.key)) continue;
        seen.add(joint.key);
        const last = joint.moves.find((page) => joint.differsOn(page));
        if (last !== undefined) return withTrace(result('different', ''), pair, [...trace, last]);
        next.push(...joint.moves.map((page) => [...trace, page]));
      }
      level = next;
    }
  } catch (error) {
    if (error instanceof NotExact) return undecided(`the search stopped, as for one of them ${error.message}`);
    throw error;
  }
  return result(
    'same',
    `${a.id} and ${b.id} miss equally on every trace at k = ${k}: they agree in all ${count(seen.size)} states that they can reach together.`,
  );
}

function instanceOf(cacheSize: number, trace: readonly number[] = []): Instance {
  return { cacheSize, pageCount: LONGEST, initial: new Int32Array(), requests: Int32Array.from(trace) };
}

function tellsItsState(policy: Policy, k: number): boolean {
  try {
    return !ratioRefusal(policy) && Boolean(describeAfter(policy, instanceOf(k), []));
  } catch (error) {
    if (error instanceof NotExact) return false;
    throw error;
  }
}

/** Online policies that agreed so far differ exactly when the next request's chances do. */
function byStates(pair: readonly Policy[], k: number, trace: readonly number[]): Joint {
  const [first, second] = pair.map((policy) => describeAfter(policy, instanceOf(k), trace));
  const pages = new Set([...first.roles.keys(), ...second.roles.keys()]);
  const roles = [...pages].map(
    (page) => [JSON.stringify([first.roles.get(page), second.roles.get(page)]), page] as const,
  );
  let unused = 0;
  while (pages.has(unused)) unused++;
  return {
    key: JSON.stringify([roles.map(([role]) => role).sort(), first.rest, second.rest]),
    moves: [...new Map(roles).values(), unused],
    differsOn: (page) => !first.chanceOf(page).equals(second.chanceOf(page)),
    work: WORK_OF_A_TRACE + WORK_OF_A_REQUEST * trace.length + first.work + second.work,
  };
}

/** Every trace stands for itself, with its pages numbered in order of first request. */
function byTraces(pair: readonly Policy[], k: number, trace: readonly number[]): Joint {
  const moves = Array.from({ length: new Set(trace).size + 1 }, (_, page) => page);
  const slowness = pair.reduce((sum, policy) => sum + (policy.slowness ?? 1), 0) / 2;
  return {
    key: trace.join(),
    moves,
    differsOn: (page) => new Set(missesOn(pair, k, [...trace, page])).size > 1,
    work: moves.length * (WORK_OF_A_TRACE + WORK_OF_A_REQUEST * trace.length * slowness),
  };
}

function missesOn(pair: readonly Policy[], k: number, trace: readonly number[]): string[] {
  return pair.map((policy) => total(missChances(policy, instanceOf(k, trace))).toFraction());
}

function withTrace(result: DifferResult, pair: readonly Policy[], pages: readonly number[]): DifferResult {
  const { policies, k } = result;
  const [first, second] = missesOn(pair, k, pages);
  const requests = pages.map((page) => page + 1);
  const noun = pair.some(({ createExpectation }) => createExpectation) ? 'expected misses' : 'misses';
  const verdict = `On these ${pages.length} requests, ${policies[0]} has ${first} ${noun} and ${policies[1]} has ${second}. No shorter trace tells them apart at k = ${k}.`;
  const directives = [
    { name: 'k', values: [k] },
    { name: 'policies', values: policies },
  ];
  return {
    ...result,
    verdict,
    requests,
    misses: [first, second],
    trace: commentedTrace(verdict, directives, [requests.join(' ')]),
  };
}
