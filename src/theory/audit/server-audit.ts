// The potential arguments of server algorithms. They count in the metric's whole units until a line is entered.
import Fraction from 'fraction.js';
import type { Progress } from '../../base/progress';
import { NotExact } from '../../paging/policy';
import type { Run, ServerProblem } from '../../servers/algorithm';
import { tableOf } from '../../servers/algorithms/server-knowledge';
import { KnowledgeDistribution } from '../../servers/knowledge/knowledge-distribution';
import { coveragePotential } from '../../servers/potential';
import { placesAfter } from '../../servers/schedule';
import type { Arithmetic } from '../arithmetic';
import { byColumn, inBestArithmetic, Ledger, MOST_WORK, ROUNDING, type Audit } from './audit';
import { knowledgeMeans } from './knowledge-means';

const WORK_OF_A_PAIRING = 50;

export interface ServerSubject {
  policy: string;
  problem: ServerProblem;
  /** The metric's units in a length of 1. */
  perOne: number;
  runOf: (policy: string) => Run;
}

interface ServerProof<T> {
  claim: string;
  ratio: T;
  /** What rounding may leave of a zero. */
  rounding: number;
  potential(): T;
  /** Serves the next request. */
  step(): { cost: T; charge: T; forgiven: boolean };
  /** So far, in about nanoseconds. */
  work(): number;
}

const PROOFS: Record<string, <T>(subject: ServerSubject, numbers: Arithmetic<T>) => ServerProof<T>> = {
  'double-coverage': coverageProof,
  knowledge: knowledgeProof,
  'cross-polytope-order2': knowledgeProof,
};

export const AUDITABLE_SERVERS = Object.keys(PROOFS);

export function auditServers(subject: ServerSubject, progress: Progress): Audit {
  const { policy, problem, perOne } = subject;
  const [k, count] = [problem.servers.length, problem.requests.length];
  const optCosts = subject.runOf('opt').costs;
  return inBestArithmetic(k, count, <T>(numbers: Arithmetic<T>) => {
    const proof = PROOFS[policy](subject, numbers);
    const ledger = new Ledger(numbers, proof.rounding / perOne);
    const unit = numbers.either(1 / perOne, () => new Fraction(1n, BigInt(perOne)));
    let before = proof.potential();
    const startPotential = numbers.quantity(numbers.mul(before, unit));
    let stoppedBecause;
    try {
      for (let request = 0; request < count; request++) {
        if (proof.work() > MOST_WORK) throw new NotExact('the rest would take too long');
        progress(Math.max(request / count, proof.work() / MOST_WORK));
        const { cost, charge, forgiven } = proof.step();
        const potential = proof.potential();
        const potentialChange = numbers.sub(potential, before);
        const slack = numbers.sub(numbers.mul(proof.ratio, charge), numbers.add(cost, potentialChange));
        const line = { cost, potentialChange, charge, slack, potential };
        ledger.add(
          byColumn((column) => numbers.mul(line[column], unit)),
          { forgiven, optPays: optCosts[request] > 0 },
        );
        before = potential;
      }
    } catch (error) {
      if (!(error instanceof NotExact)) throw error;
      stoppedBecause = error.message;
    }
    return ledger.close({
      policy,
      k,
      claim: proof.claim,
      ratio: numbers.quantity(proof.ratio),
      startPotential,
      stoppedBecause,
    });
  });
}

/** The charge is what OPT pays. */
function coverageProof<T>({ policy, problem, runOf }: ServerSubject, numbers: Arithmetic<T>): ServerProof<T> {
  const [own, best, k] = [runOf(policy), runOf('opt'), problem.servers.length];
  let served = 0;
  return {
    claim: 'cost + ΔΦ ≤ k · charge',
    ratio: numbers.of(k),
    rounding: 0,
    potential: () =>
      numbers.of(coveragePotential(problem.metric, placesAfter(own, served), placesAfter(best, served)).value),
    step: () => ({ cost: numbers.of(own.costs[served]), charge: numbers.of(best.costs[served++]), forgiven: false }),
    work: () => served * WORK_OF_A_PAIRING * (k + 8) ** 2,
  };
}

/** The charge is the adjustment, whose sum OPT pays at least. */
function knowledgeProof<T>({ policy, problem }: ServerSubject, numbers: Arithmetic<T>): ServerProof<T> {
  const distribution = new KnowledgeDistribution(problem, tableOf(policy, problem));
  const { table, states, space } = distribution;
  const means = knowledgeMeans(distribution, numbers);
  const scaled = (value: T) => numbers.mul(value, numbers.of(space.unit));
  const ratio = new Fraction(table.ratio);
  let served = 0;
  return {
    claim: `cost + ΔΦ ≤ ${table.ratio} · charge`,
    ratio: numbers.either(ratio.valueOf(), () => ratio),
    rounding: ROUNDING * space.unit,
    potential: () => (states.started ? scaled(means.potential()) : numbers.of(0)),
    step() {
      const point = problem.requests[served++];
      if (!states.started) {
        const cost = numbers.of(distribution.serve(point));
        return { cost, charge: cost, forgiven: false };
      }
      const rowOf = distribution.rowsFor(point);
      const { charge, forgiven } = means.step(rowOf);
      const cost = means.meanOf((state) => rowOf(state).cost);
      distribution.serve(point);
      return { cost: scaled(cost), charge: scaled(charge), forgiven };
    },
    work: () => distribution.work,
  };
}
