// Theorem 3.2 of Koutsoupias and Papadimitriou: a lookahead of ℓ is worth a factor of at most min(ℓ + 1, k).
import { InputError } from '../../../base/diagnostic';
import { MAX_LOOKAHEAD } from '../../../paging/built-in-policies';
import type { LookaheadCurve } from '../../lookahead-results';
import type { Plan } from '../../plans';
import { succeeded } from '../../results';
import { comparison } from '../compare';
import type { Setup } from '../setup';

const CONSECUTIVE_LENGTHS = 8;
/** The default lengths go on to this many times k, by when the misses are mostly OPT's. */
const LONGEST_IN_CACHES = 16;

export function* lookaheadPlan(setup: Setup, lengths: readonly number[] = defaultLengths(setup)): Plan<LookaheadCurve> {
  const unfit = lengths.find((length) => !Number.isInteger(length) || length < 0 || length > MAX_LOOKAHEAD);
  if (unfit !== undefined) throw new InputError(`A lookahead must be from 0 to ${MAX_LOOKAHEAD}, not ${unfit}`);
  const policies = ['opt', ...lengths.flatMap((length) => [`lookahead:${length}`, `follow:${length}`])];
  const [optMisses, ...totals] = (yield* comparison(setup, { policies, sizes: [setup.k] })).map((outcome) => {
    if (!succeeded(outcome)) throw new InputError(`${outcome.policy}: ${outcome.error}`);
    return outcome.misses;
  });
  const points = lengths.map((lookahead, index) => {
    const [misses, followerMisses] = totals.slice(2 * index);
    const ratio = misses === 0 ? null : followerMisses / misses;
    return { lookahead, misses, followerMisses, ratio, bound: Math.min(lookahead + 1, setup.k) };
  });
  return { k: setup.k, optMisses, points };
}

function defaultLengths({ k, instance }: Setup): number[] {
  const longest = Math.max(1, Math.min(LONGEST_IN_CACHES * k, instance.requests.length - 1, MAX_LOOKAHEAD));
  const lengths = [];
  for (let length = 0; length < longest; length = length < CONSECUTIVE_LENGTHS ? length + 1 : 2 * length)
    lengths.push(length);
  return [...lengths, longest];
}
