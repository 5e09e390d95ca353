// A combiner simulates two policies and follows the one that is doing better, so it does nearly as well as the best of
// them. With one that trusts predictions and one that ignores them, it has the strengths of both.
// Fiat et al., "Competitive Paging Algorithms" (following the leader); Blum and Burch, "On-line Learning and the
// Metrical Task System Problem" (hedging).
import type { Family } from '../../base/catalog';
import { Random } from '../../base/seeded-random';
import { CertainChain, DrawnChain } from '../chains/chain';
import { ChainExpectation } from '../chains/chain-expectation';
import { ChainRun } from '../chains/chain-run';
import { RandomChooser } from '../chains/choosers';
import { CombinedCache, EnumeratedCombination, type Combination } from '../combined-cache';
import { isRandomized, type Instance, type Policy } from '../policy';

interface Combiner extends Omit<Combination, 'ids'> {
  name: string;
  description: string;
  draws: boolean;
}

export const leader = familyOf({
  name: 'leader',
  description: 'Simulates two policies, as in leader:A+B, and follows the one with fewer misses',
  draws: false,
  startsWithSecond: () => false,
  switches: (deficit) => deficit >= 0,
});

export const hedge = familyOf({
  name: 'hedge',
  description: 'Simulates two policies, as in hedge:A+B, and is likelier to follow the one with fewer misses',
  draws: true,
  startsWithSecond: (chooser) => chooser.pick(2) === 1,
  switches: (deficit, chooser) => chooser.pick(2, switchOrStay(deficit)) === 0,
});

/** Past this lead, the weights would be too large to be exact whole numbers. */
const LONGEST_EXACT_LEAD = 24;

/**
 * A policy weighs (3/4)^misses. When the followed one's share of the weight falls from p to p′, the combiner switches
 * with probability 1 − p′/p, which comes to 1 in 4 + 3·(3/4)^deficit.
 */
function switchOrStay(deficit: number): number[] {
  const lead = Math.abs(deficit);
  if (lead > LONGEST_EXACT_LEAD) {
    const chance = 1 / (4 + 3 * 0.75 ** deficit);
    return [chance, 1 - chance];
  }
  const [other, followed] = deficit >= 0 ? [4 ** lead, 3 ** lead] : [3 ** lead, 4 ** lead];
  return [other, 3 * (other + followed)];
}

/** The policies that an id stands for: those that it combines, or else itself. */
export function policiesInside(id: string): string[] {
  const [name] = id.toLowerCase().split(':');
  const pair = [leader.name, hedge.name].includes(name) && pairIn(id.slice(name.length + 1));
  return pair ? pair.flatMap(policiesInside) : [id];
}

/** The first `+` divides them, so only the second can be a combiner itself. */
function pairIn(argument: string): string[] | undefined {
  return /^([^+]+)\+(.+)$/.exec(argument)?.slice(1);
}

function familyOf(combiner: Combiner): Family<Policy> {
  const { name } = combiner;
  const listedAs = 'blind-oracle+mark';
  return {
    name,
    listedAs,
    member(argument, catalog) {
      const pair = pairIn(argument);
      if (!pair) return `${name} needs two policies, as in ${name}:${listedAs}; only the second may have a + in it`;
      const [first, second] = pair.map((id) => catalog.find(id));
      return first && second ? combine(combiner, [first, second]) : catalog.explain(pair[first ? 1 : 0]).message;
    },
  };
}

const ENDLESS = 'it counts the misses of two policies, so its states never repeat';

function combine({ name, description, draws, ...rule }: Combiner, sides: [Policy, Policy]): Policy {
  const combination: Combination = { ...rule, ids: [sides[0].id, sides[1].id] };
  const slowness = sides.reduce((sum, side) => sum + (side.slowness ?? 1), 0);
  const createChain = (instance: Instance) =>
    new DrawnChain((odometer) => {
      const runs = sides.map((side) => new ChainRun(chainOf(side, instance), odometer));
      return new EnumeratedCombination(instance, combination, odometer, runs);
    });
  const expectation = sides.every((side) => side.createChain ?? !isRandomized(side))
    ? { createChain, createExpectation: (instance: Instance) => new ChainExpectation(createChain(instance), instance) }
    : { isOnlySampled: true };
  return {
    id: `${name}:${combination.ids.join('+')}`,
    description,
    competitiveRatio: 'depends on A and B',
    seesFuture: sides.some((side) => side.seesFuture),
    readsPredictions: sides.some((side) => side.readsPredictions),
    readsTimes: sides.some((side) => side.readsTimes),
    beyondAdversaries: sides[0].beyondAdversaries ?? sides[1].beyondAdversaries ?? ENDLESS,
    slowness,
    refuses: (k) => sides.map(({ id, refuses }) => refuses?.(k) && `${id} cannot run: ${refuses(k)}`).find(Boolean),
    createCache(instance, random) {
      const runs = sides.map((side) => side.createCache(instance, random));
      return new CombinedCache(instance, combination, new RandomChooser(random), runs);
    },
    ...((draws || sides.some(isRandomized)) && expectation),
  };
}

function chainOf(policy: Policy, instance: Instance) {
  return policy.createChain?.(instance) ?? new CertainChain(policy.createCache(instance, new Random('')));
}
