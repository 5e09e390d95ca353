import { machineOf, rowOf } from '../../knowledge/machine';
import type { Layers } from '../../paging/layers';
import { tableFor } from '../../paging/policies/knowledge';
import type { Expectation, Instance } from '../../paging/policy';
import { startLayers } from '../../paging/start';
import type { Arithmetic } from '../arithmetic';
import { LazyPotential, markPotential, savingsPotential } from '../potentials';
import { knowledgeMeans } from './knowledge-means';
import { PhaseLedger } from './mark-phases';

const WORK_OF_A_LAYER = 100;

/** The running policy and the true layers, which a proof only reads. */
export interface Observed<T> {
  expectation: Expectation;
  trueLayers: Layers;
  instance: Instance;
  cacheSize: number;
  numbers: Arithmetic<T>;
}

/** A potential argument: cost + Δpotential ≤ ratio · charge on every request. */
export interface Proof<T> {
  ratio: T;
  /** Asked once for each request, just before it is served. */
  chargeFor(page: number): { charge: T; forgiven: boolean };
  /** Asked only once the cache is full; until then the potential is 0. */
  potential(): T;
  /** What `potential` would cost now, in about nanoseconds. */
  workOfPotential(): number;
  /** A second argument, which is told of each request. */
  phases?: PhaseLedger<T>;
}

export interface ProofEntry {
  /** The inequality, for people. */
  claim: string;
  /** It repeats another's, so it is audited only when its policy is chosen. */
  isExtra?: boolean;
  start<T>(observed: Observed<T>): Proof<T>;
}

const EQUITABLE: ProofEntry = { claim: 'cost + ΔΦ ≤ H_k · charge', start: (observed) => equitableProof(observed, {}) };

/** By policy id. */
export const PROOFS: ReadonlyMap<string, ProofEntry> = new Map<string, ProofEntry>([
  ['equitable', EQUITABLE],
  [
    'equitable2',
    {
      claim: 'cost + Δ(Φ + Ψ) ≤ H_k · charge',
      start: (observed) => equitableProof(observed, { savings: true }),
    },
  ],
  ['knowledge', { claim: 'cost + ΔΦ ≤ H_k · charge', start: knowledgeProof }],
  ['mark', { claim: 'cost + ΔΦ ≤ (2H_k − 1) · charge', start: markProof }],
  // It is EQUITABLE until its first reset. Its expectation ends there, and with that the audit.
  ['equitable-bounded', { ...EQUITABLE, isExtra: true }],
]);

export const AUDITABLE = [...PROOFS.keys()];

/** The charge is that of the policy's own layers, which forgiveness makes an under-estimate of OPT. */
function equitableProof<T>({ instance, cacheSize, numbers }: Observed<T>, { savings = false }): Proof<T> {
  const layers = startLayers(instance, savings ? 3 * cacheSize : Infinity);
  const lazy = new LazyPotential(numbers);
  return {
    ratio: numbers.harmonic(cacheSize),
    chargeFor(page) {
      const outside = layers.request(page);
      return { charge: numbers.of(Number(outside && !layers.forgave)), forgiven: layers.forgave };
    },
    potential() {
      const sizes = layers.sizes();
      return savings ? numbers.add(lazy.of(sizes), savingsPotential(sizes, numbers)) : lazy.of(sizes);
    },
    workOfPotential: () => WORK_OF_A_LAYER * cacheSize + lazy.workOf(layers.sizes()),
  };
}

function markProof<T>({ expectation, trueLayers, instance, cacheSize, numbers }: Observed<T>): Proof<T> {
  const harmonic = numbers.harmonic(cacheSize);
  return {
    ratio: numbers.sub(numbers.add(harmonic, harmonic), numbers.of(1)),
    chargeFor: (page) => ({ charge: numbers.of(Number(!trueLayers.inSupport(page))), forgiven: false }),
    potential() {
      const chances = [...expectation.cached().values()];
      const marked = chances.filter((chance) => chance === 1).length;
      return markPotential({ sizes: trueLayers.sizes(), marked, leftOver: chances.length - marked }, numbers);
    },
    workOfPotential: () => WORK_OF_A_LAYER * cacheSize,
    phases: new PhaseLedger(instance, numbers),
  };
}

function knowledgeProof<T>({ expectation, trueLayers, cacheSize, numbers }: Observed<T>): Proof<T> {
  const table = tableFor(cacheSize);
  const { states } = expectation;
  if (!table || !states) throw new Error('knowledge must have a table and states');
  const machine = machineOf(table);
  const means = knowledgeMeans({ table, states }, numbers);
  return {
    ratio: numbers.harmonic(cacheSize),
    chargeFor(page) {
      if (!states.started) return { charge: numbers.of(Number(!trueLayers.inSupport(page))), forgiven: false };
      return means.step((state) => rowOf(machine, state, page));
    },
    potential: means.potential,
    workOfPotential: () => 0,
  };
}
