// Solving is asynchronous and running is not, so the latest answers wait here, by metric and k.
import { InputError } from '../../base/diagnostic';
import type { Solver } from '../../base/linear-program';
import type { ServerProblem } from '../algorithm';
import { checkMorePointsThanServers, finiteSpaceOf, type FiniteSpace } from '../finite/finite-space';
import type { Certificate } from './certificate';
import { findCertificate } from './optimal-programs';

const MOST_KEPT = 16;
const answers = new Map<string, Certificate | InputError>();

export interface Solved {
  space: FiniteSpace;
  certificate: Certificate;
}

/** Throws an `InputError` if the case is beyond reach. */
export async function solveMetric(problem: ServerProblem, solver: Solver): Promise<Solved> {
  const { space, key } = identify(problem);
  const answer =
    answers.get(key) ?? (await findCertificate(space.distances, problem.servers.length, solver).catch(asRefusal));
  answers.delete(key);
  answers.set(key, answer);
  if (answers.size > MOST_KEPT) answers.delete([...answers.keys()][0]);
  return solvedMetric(problem);
}

/** What `solveMetric` last gave or threw. */
export function solvedMetric(problem: ServerProblem): Solved {
  const { space, key } = identify(problem);
  const answer =
    answers.get(key) ??
    new InputError('Its linear programs are not solved yet: a program must first await optimal(trace).');
  if (answer instanceof InputError) throw answer;
  return { space, certificate: answer };
}

/** Lets only a fault of ours go on as an exception. */
export function asRefusal(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

function identify(problem: ServerProblem) {
  const space = finiteSpaceOf(problem);
  checkMorePointsThanServers(space, problem.servers.length);
  return { space, key: `${problem.servers.length} ${space.distances.join()}` };
}
