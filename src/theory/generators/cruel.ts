import { InputError } from '../../base/diagnostic';
import type { Random } from '../../base/seeded-random';
import { NotExact, type Instance, type Policy } from '../../paging/policy';
import { startCache, startExpectation } from '../../paging/start';
import type { Explorable } from '../ratio/subject';
import { ADVERSARIES } from './adversaries';
import { fullCacheDirective, policiesDirective, type GeneratorOption, type TraceGenerator } from './generator';

/** Probabilities that differ by less are equal but for rounding. */
const TIE = 1e-9;
const SAME_STATE = 1e-13;

const POLICY: GeneratorOption<Policy> = {
  name: 'policy',
  description: 'the online policy to play against',
  fallback: () => 'lru',
  suggestions: ({ listed }) =>
    listed.filter(({ seesFuture, beyondAdversaries }) => !seesFuture && !beyondAdversaries).map(({ id }) => id),
  parse(text, policies) {
    const policy = policies.get(text);
    if (policy.beyondAdversaries)
      throw new InputError(`The cruel adversary cannot play against ${policy.id}: ${policy.beyondAdversaries}`);
    if (policy.seesFuture)
      throw new InputError(`${policy.id} sees the future; the cruel adversary needs an online policy`);
    if (policy.isOnlySampled)
      throw new InputError(`${policy.id} is only sampled; the cruel adversary needs its exact probabilities`);
    return policy;
  },
};

export const cruel: TraceGenerator = {
  kind: 'cruel',
  group: ADVERSARIES,
  description: 'Requests the page that a policy is least likely to hold; for a randomized one, that is no worst case',
  options: [POLICY],
  seeded: false,
  create({ k, random, get }) {
    const policy = get(POLICY);
    const refusal = policy.refuses?.(k);
    if (refusal) throw new InputError(`${policy.id} cannot run at k = ${k}: ${refusal}`);
    const initial = Int32Array.from({ length: k }, (_, index) => k - 1 - index);
    const instance = { cacheSize: k, pageCount: k + 1, initial, requests: new Int32Array() };
    const outcome = policy.createExpectation
      ? 'The adversary knows its probabilities but not its coin tosses, so it cannot force a miss every time. It looks only one request ahead, so this is no worst case: other traces may give a higher ratio.'
      : `It misses every request and OPT at most one in k, so no deterministic policy has a ratio below k = ${k}.`;
    return {
      comment: `Of k + 1 pages, each request is the one that ${policy.id} is least likely to hold. ${outcome}`,
      directives: [fullCacheDirective(k), policiesDirective('opt', policy.id, 'lru', 'equitable')],
      requests: policy.createExpectation ? leastLikely(policy, instance) : uncached(policy, instance, random),
    };
  },
};

function* uncached(policy: Policy, instance: Instance, random: Random): Generator<number> {
  const cache = startCache(policy, instance, random);
  const missing = [instance.cacheSize];
  for (let page; (page = missing.pop()) !== undefined;) {
    yield page + 1;
    const outcome = cache.request(page);
    if (outcome >= 0) for (const victim of cache.victims?.() ?? [outcome]) missing.push(victim);
  }
}

/**
 * Among equals, the least recent. On k + 1 pages, the probabilities in recency order are a policy's whole state. Once
 * they repeat, which Brent's doubling finds, so do the choices, and the policy need not be asked again. A policy that
 * describes its own states may have more to them, so it is always asked.
 */
function* leastLikely(policy: Explorable, instance: Instance): Generator<number> {
  const expectation = startExpectation(policy, instance);
  const oldestFirst = [instance.cacheSize, ...instance.initial.toReversed()];
  const renew = (rank: number) => {
    const page = oldestFirst[rank];
    oldestFirst.splice(rank, 1);
    oldestFirst.push(page);
    return page;
  };
  let [landmark, ranksSince]: number[][] = [[], []];
  try {
    for (let step = 1; ; step++) {
      const cached = expectation.cached();
      const chances = oldestFirst.map((page) => cached.get(page) ?? 0);
      if (!policy.describeAfter && chances.every((chance, rank) => Math.abs(chance - landmark[rank]) < SAME_STATE))
        break;
      if (Number.isInteger(Math.log2(step))) [landmark, ranksSince] = [chances, []];
      const least = chances.reduce((a, b) => Math.min(a, b));
      const rank = chances.findIndex((chance) => chance <= least + TIE);
      const page = renew(rank);
      ranksSince.push(rank);
      expectation.skip(page);
      yield page + 1;
    }
  } catch (error) {
    if (!(error instanceof NotExact)) throw error;
    throw new InputError(`${policy.id} is out of reach at k = ${instance.cacheSize}: ${error.message}`);
  }
  for (;;) for (const rank of ranksSince) yield renew(rank) + 1;
}
