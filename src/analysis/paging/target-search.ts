import type { Plan } from '../plans';
import { InputError } from '../../base/diagnostic';
import { together } from '../plans';
import { boundsOf, cacheSizeOf, succeeded, type Failure, type ObjectsResult, type Outcome } from '../results';
import { parseTargetRatio, type TargetQuestion, type Targets } from '../targets';
import { spreadSizes } from './curve';
import { refusalOf, type Setup } from './setup';

type Probe = (policy: string, sizes: number[]) => Plan<Outcome<ObjectsResult>[]>;

/** A capacity is found to within this share of itself. */
const PRECISION_OF_BYTES = 1e-3;

/** Tries the sizes of a curve, and then bisects below the first that reaches the ratio. */
export function* targetPlan(setup: Setup, question: TargetQuestion, probe: Probe): Plan<Targets> {
  const { figure = 'missRatio', policies = setup.policies } = question;
  const ratio = parseTargetRatio(question.ratio);
  const unit = setup.instance.sizes ? 'bytes' : 'pages';
  if (figure === 'byteMissRatio' && unit === 'pages') throw new InputError('A byte miss ratio needs a capacity');
  const found = yield* together(policies.map((policy) => search(setup, policy, { ratio, figure }, probe)));
  const order = (target: (typeof found)[number]) => ('size' in target ? target.size : null) ?? Number.MAX_VALUE;
  return { ratio, figure, unit, policies: found.sort((a, b) => order(a) - order(b)) };
}

function* search(
  setup: Setup,
  policy: string,
  { ratio, figure }: Pick<Targets, 'ratio' | 'figure'>,
  probe: Probe,
): Plan<Targets['policies'][number]> {
  const ratioOf = (result: ObjectsResult) => boundsOf(result, figure)?.[1] ?? 1;
  const reaches = (result: ObjectsResult) => ratioOf(result) <= ratio;
  // A size that the policy refuses is passed over. Any other failure leaves the answer open.
  const isFault = (outcome: Outcome<ObjectsResult>): outcome is Failure =>
    !succeeded(outcome) && !refusalOf(setup, setup.catalog.get(policy), cacheSizeOf(outcome));
  const sizes = spreadSizes(setup.sizeLimits);
  const outcomes = yield* probe(policy, sizes);
  const results = outcomes.filter((outcome) => succeeded(outcome));
  let best = results.find(reaches);
  if (!best) {
    const last = outcomes[outcomes.length - 1];
    if (!succeeded(last)) return { policy, error: last.error };
    return { policy, method: last.method, size: null, reached: ratioOf(last), isSmallest: false };
  }

  const hasSizes = setup.instance.sizes !== undefined;
  const first = cacheSizeOf(best);
  const fault = outcomes.slice(0, outcomes.indexOf(best)).find(isFault);
  if (fault) return { policy, error: fault.error };
  const isEveryOneTried = results.indexOf(best) === first - sizes[0];
  const relapse = results.find((result) => cacheSizeOf(result) > first && !reaches(result));
  let short = sizes.findLast((size) => size < first);
  while (short && cacheSizeOf(best) - short > Math.max(1, hasSizes ? short * PRECISION_OF_BYTES : 0)) {
    const middle: number = Math.floor((short + cacheSizeOf(best)) / 2);
    const [outcome] = yield* probe(policy, [middle]);
    if (!succeeded(outcome) && isFault(outcome)) return { policy, error: outcome.error };
    results.push(...(succeeded(outcome) ? [outcome] : []));
    if (succeeded(outcome) && reaches(outcome)) best = outcome;
    else short = middle;
  }
  // A sampled figure on either side may have moved the answer.
  const size = cacheSizeOf(best);
  const methods = results.filter((result) => [short, size].includes(cacheSizeOf(result))).map(({ method }) => method);
  const method = methods.find((other) => other !== 'exact') ?? 'exact';
  const isMonotone = !hasSizes && setup.catalog.get(policy).isMonotone === true;
  return {
    ...{ policy, method, size, reached: ratioOf(best) },
    isSmallest: method === 'exact' && (isEveryOneTried || isMonotone),
    fallsShortAt: short,
    relapsesAt: relapse && cacheSizeOf(relapse),
  };
}
