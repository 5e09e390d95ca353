import { InputError } from '../../base/diagnostic';
import { harmonic, harmonicFraction } from '../../base/harmonic';
import type { Random } from '../../base/seeded-random';
import { MAX_LOOKAHEAD } from '../../paging/built-in-policies';
import { parseWhole } from '../inputs';
import {
  endlessly,
  fullCacheDirective,
  policiesDirective,
  type GeneratorOption,
  type TraceGenerator,
} from './generator';

export const ADVERSARIES = 'Adversaries';
const LARGEST_K_WITH_FRACTION = 10;

const LOOKAHEAD: GeneratorOption<number> = {
  name: 'lookahead',
  description: 'the length ℓ of the lookahead to defeat',
  fallback: () => '2',
  parse: (text) => parseWhole('The lookahead', text, [0, MAX_LOOKAHEAD]),
};

export const yao: TraceGenerator = {
  kind: 'yao',
  group: ADVERSARIES,
  description: "Yao's lower bound: no online policy beats H_k on uniform requests to k + 1 pages",
  options: [],
  seeded: true,
  create: ({ k, random }) => ({
    comment: `Yao's adversary: uniform requests to k + 1 pages. An online policy with a full cache misses each with probability 1/${k + 1}, and OPT once in (k + 1)·H_k requests on average. So on a long trace its ratio nears H_k = ${harmonicText(k)}, and no online policy does better.`,
    directives: [fullCacheDirective(k), policiesDirective('opt', 'lru', 'fifo', 'mark', 'equitable')],
    requests: endlessly(() => 1 + random.below(k + 1)),
  }),
};

export const markCycle: TraceGenerator = {
  kind: 'mark-cycle',
  group: ADVERSARIES,
  description: "Chrobak and Noga's cycle, on which MARK pays 2H_k − 1 times as much as OPT",
  options: [],
  seeded: false,
  create({ k }) {
    if (k < 2) throw new InputError("MARK's cycle needs a cache size k of at least 2");
    return {
      comment: `MARK's worst case. After the first ${k + 1} requests, each cycle of ${k} costs OPT 1 and MARK 2H_k − 1 = ${harmonicText(k, 2, -1)}, because MARK keeps pages that OPT is known to have dropped. EQUITABLE pays only H_k = ${harmonicText(k)}.`,
      directives: [fullCacheDirective(k), policiesDirective('opt', 'mark', 'equitable')],
      requests: markCycleRequests(k),
    };
  },
};

export const lazy: TraceGenerator = {
  kind: 'lazy',
  group: ADVERSARIES,
  description: "Reveals OPT's whole cache before each new page, so that EQUITABLE pays exactly H_k",
  options: [],
  seeded: true,
  create: ({ k, random }) => ({
    comment: `The lazy adversary requests a new page, and then unrevealed pages of the support until the layers are a cone. In whatever order it does so, each round of ${k} costs OPT 1 and EQUITABLE exactly H_k = ${harmonicText(k)}.`,
    directives: [fullCacheDirective(k), policiesDirective('opt', 'equitable', 'equitable2', 'mark', 'lru')],
    requests: lazyRequests(k, random),
  }),
};

export const stutter: TraceGenerator = {
  kind: 'stutter',
  group: ADVERSARIES,
  description: 'Repeats each request ℓ + 1 times, which makes a lookahead of ℓ useless',
  options: [LOOKAHEAD],
  seeded: false,
  create({ k, get }) {
    const length = get(LOOKAHEAD);
    return {
      comment: `A loop over k + 1 pages, with each request made ℓ + 1 = ${length + 1} times. At a miss, lookahead:${length} sees only copies of that request, so it does no better than LRU and pays k = ${k} times as much as OPT.`,
      directives: [fullCacheDirective(k), policiesDirective('opt', 'lru', `lookahead:${length}`)],
      requests: endlessly((index) => 1 + ((k + Math.floor(index / (length + 1))) % (k + 1))),
    };
  },
};

function* markCycleRequests(k: number): Generator<number> {
  // Two new pages put MARK's phases one request out of step with OPT's misses, and the cycle keeps them so.
  const older = Array.from({ length: k - 2 }, (_, index) => k - index);
  yield* [k + 1, k + 2, ...older, 2];
  const rest = [...older, k + 2];
  for (let fresh = k + 3; ; fresh++) {
    yield fresh;
    yield* rest;
    rest.pop();
    rest.unshift(fresh);
  }
}

/** After a new page, any k − 1 pages of the old cone, in any order, lead to the next cone. */
function* lazyRequests(k: number, random: Random): Generator<number> {
  const cone = Array.from({ length: k }, (_, index) => index + 1);
  for (let fresh = k + 1; ; fresh++) {
    yield fresh;
    for (let revealed = 0; revealed < k - 1; revealed++) {
      const chosen = revealed + random.below(k - revealed);
      const page = cone[chosen];
      cone[chosen] = cone[revealed];
      yield (cone[revealed] = page);
    }
    cone[k - 1] = fresh;
  }
}

/** `times · H_k + plus`. */
function harmonicText(k: number, times = 1, plus = 0): string {
  if (k <= LARGEST_K_WITH_FRACTION) return harmonicFraction(k).mul(times).add(plus).toFraction();
  return `${(times * harmonic(k) + plus).toFixed(4)}…`;
}
