import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { fractionToNumber } from '../../base/fractions';
import { plainMemory, zeros, type Memory } from '../../base/memory';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import { knowledgePicture } from '../../knowledge/knowledge-picture';
import { NotExact } from '../../paging/policy';
import type { Run } from '../../servers/algorithm';
import type { Contender } from '../../servers/built-in-algorithms';
import { coveragePotential, type Potential } from '../../servers/potential';
import { placesAfter, recordedRun } from '../../servers/schedule';
import { taskAt } from '../../servers/tasks/task-system';
import { checkRequest } from '../buckets';
import type { Comparison } from '../model';
import type { PolicyFailure } from '../results';
import type { Move, PotentialStep, ServerOutcome, ServerPolicyState, ServerState } from './server-results';
import { runOrSample, type Sampled } from './server-sampling';
import type { ServerSetup } from './server-setup';
import { workValuesAt } from './work-values';

/** A run with its cost up to each request, from 0 at the start, in the space's units. */
export interface Played extends Run {
  totals: Float64Array;
  sampled?: Sampled;
}

/** A run as plain data, in memory that threads share. */
export interface KeptRun {
  policy: string;
  costs: Float64Array;
  history: Float64Array;
}

/** What the algorithms do on a server trace. Each runs once, when it is first needed. */
export class ServerRuns {
  private readonly runs = new Map<string, Played>();
  private readonly failures = new Map<string, PolicyFailure | undefined>();

  constructor(
    readonly setup: ServerSetup,
    private readonly memory: Memory = plainMemory,
  ) {}

  compare(
    { policies = this.setup.policies, steps, record }: Comparison = {},
    progress: Progress = ignoreProgress,
  ): ServerOutcome[] {
    this.prepare(policies, progress);
    return policies.map((policy) => this.failure(policy) ?? this.result(policy, { steps, record }));
  }

  /** Requests count from 1; 0 is the start. */
  stateAt(request: number, progress: Progress = ignoreProgress, policies = this.setup.policies): ServerState {
    const { problem, space, k } = this.setup;
    this.checkRequest(request);
    this.prepare(policies, progress);
    const task = 'tasks' in problem && request > 0 ? taskAt(problem, request - 1) : undefined;
    const costAt = (cost: number, index: number) => ({
      state: space.nameOf(task?.states[index] ?? 0),
      cost: space.units.value(cost),
    });
    const workFunction = workValuesAt(this.setup, request);
    return {
      request,
      requested: request === 0 ? null : this.setup.requestName(request - 1),
      k,
      ...(task && { taskCosts: Array.from(task.costs, costAt) }),
      ...(workFunction && { workFunction }),
      policies: policies.map((policy) => this.failure(policy) ?? this.policyState(policy, request)),
    };
  }

  /** Double coverage's potential against OPT after a request, and its change. */
  potentialAt(request: number): PotentialStep {
    const { space, k } = this.setup;
    const now = this.potentialInUnits(request);
    const change = request === 0 ? 0 : now.value - this.potentialInUnits(request - 1).value;
    const [cost, bestCost] = ['double-coverage', 'opt'].map((policy) => this.played(policy).costs[request - 1] ?? 0);
    const { units } = space;
    return {
      matching: units.value(now.matching),
      spread: units.value(now.spread),
      value: units.value(now.value),
      change: units.value(change),
      amortized: units.value(cost + change),
      allowed: units.value(k * bestCost),
    };
  }

  potentialInUnits(request: number): Potential {
    const [own, best] = ['double-coverage', 'opt'].map((policy) => placesAfter(this.played(policy), request));
    return coveragePotential(this.setup.space.metric, own, best);
  }

  checkRequest(request: number): void {
    checkRequest(request, this.setup.problem.requests.length);
  }

  failure(policy: string): PolicyFailure | undefined {
    if (!this.failures.has(policy)) {
      const error = this.contender(policy).refusal;
      this.failures.set(policy, error === undefined ? undefined : { policy, k: this.setup.k, error });
    }
    return this.failures.get(policy);
  }

  /** Throws the policy's failure, if it has one. */
  played(policy: string, progress: Progress = ignoreProgress): Played {
    const run = this.attempt(policy, progress);
    if (!run) throw new InputError(this.failure(policy)?.error ?? `${policy} cannot run`);
    return run;
  }

  /** A finished run, if its record says all about it. */
  kept(policy: string): KeptRun | undefined {
    const { costs, history, detour } = this.runs.get(policy) ?? {};
    if (!costs || !history || detour) return undefined;
    return { policy, costs: this.copyOf(costs), history: this.copyOf(history) };
  }

  adopt({ policy, costs, history }: KeptRun): void {
    if (!this.runs.has(policy)) this.remember(policy, recordedRun(costs, history));
  }

  private attempt(policy: string, progress: Progress): Played | undefined {
    if (this.runs.has(policy) || this.failure(policy)) return this.runs.get(policy);
    const [contender, { problem, sampling, k }] = [this.contender(policy), this.setup];
    try {
      const run =
        sampling && !('tasks' in problem)
          ? runOrSample(contender, problem, sampling, progress)
          : contender.run(progress);
      return this.remember(policy, run);
    } catch (error) {
      if (!(error instanceof NotExact)) throw error;
      this.failures.set(policy, { policy, k, error: error.message, code: 'not-exact' });
      return undefined;
    }
  }

  private copyOf(values: Float64Array): Float64Array {
    const copy = zeros<Float64Array>(this.memory, Float64Array, values.length);
    copy.set(values);
    return copy;
  }

  private remember(policy: string, run: Run): Played {
    const totals = new Float64Array(run.costs.length + 1);
    run.costs.forEach((cost, request) => (totals[request + 1] = totals[request] + cost));
    const played = { ...run, totals };
    this.runs.set(policy, played);
    return played;
  }

  private prepare(policies: readonly string[], progress: Progress): void {
    const able = policies.filter((policy) => !this.failure(policy));
    if (able.length > 0 && !able.includes('opt') && !this.failure('opt')) able.push('opt');
    able.forEach((policy, index) => this.attempt(policy, partOf(progress, index, able.length)));
  }

  private result(policy: string, { steps, record }: Comparison): ServerOutcome {
    const { units } = this.setup.space;
    const { guarantee, isRandomized } = this.contender(policy);
    const { costs, totals, fraction, sampled } = this.played(policy);
    const exact = isRandomized ? fraction : new Fraction(BigInt(totals[costs.length]));
    const total = exact ? fractionToNumber(exact) : totals[costs.length];
    const best = this.failure('opt') ? 0 : this.played('opt').totals[costs.length];
    return {
      policy,
      k: this.setup.k,
      method: sampled ? 'sampled' : 'exact',
      cost: units.value(total),
      ...(exact && { fraction: units.fraction(exact) }),
      ...(sampled && { ...sampled, ci95: sampled.ci95 && units.value(sampled.ci95) }),
      ratioToOpt: best === 0 ? null : total / best,
      ...(guarantee && {
        bound: guarantee.ratio,
        ...(guarantee.fraction && { boundFraction: guarantee.fraction }),
        boundAgainst: guarantee.against,
        boundConstant: units.value(guarantee.additive),
      }),
      ...(steps && { steps: this.copyOf(costs.map((cost) => units.value(cost))) }),
      ...(record && { record: this.kept(policy) }),
    };
  }

  private policyState(policy: string, request: number): ServerPolicyState {
    const { space } = this.setup;
    const run = this.played(policy);
    const [configurations] = run.configurations(request, request);
    const { sampled } = run;
    const knowledge = run.knowledge && knowledgePicture(run.knowledge(request), space.nameOf).mixture;
    const potential = policy === 'double-coverage' && !this.failure('opt') ? this.potentialAt(request) : undefined;
    return {
      policy,
      method: sampled ? 'sampled' : 'exact',
      ...(sampled && { runs: sampled.runs, seed: sampled.seed }),
      cost: request === 0 ? null : space.units.value(run.costs[request - 1]),
      total: space.units.value(run.totals[request]),
      configurations: configurations
        .map(({ places, probability }) => ({ servers: places.map((place) => space.nameOf(place)), probability }))
        .sort((a, b) => b.probability - a.probability),
      ...(request > 0 && !this.contender(policy).isRandomized && { moves: this.moves(run, request) }),
      ...(potential && { potential }),
      ...(knowledge && { knowledge }),
    };
  }

  private moves(run: Run, request: number): Move[] {
    const { space } = this.setup;
    const before = placesAfter(run, request - 1);
    return placesAfter(run, request).flatMap((to, server) => {
      const [from, via = to] = [before[server], run.detour?.(request)];
      const detour = via !== from && via !== to ? { via: space.nameOf(via) } : undefined;
      if (from === to && !detour) return [];
      return { server: server + 1, from: space.nameOf(from), ...detour, to: space.nameOf(to) };
    });
  }

  private contender(policy: string): Contender {
    const contender = this.setup.contender(policy);
    if (!contender) throw new InputError(`Unknown policy ${JSON.stringify(policy)}`);
    return contender;
  }
}
