import type Fraction from 'fraction.js';
import { fractionToNumber } from '../../base/fractions';
import { partOf, type Progress } from '../../base/progress';
import {
  HIT,
  isRandomized,
  isWeighted,
  NotExact,
  type Cache,
  type Expectation,
  type Policy,
} from '../../paging/policy';
import { PolicyError } from '../../own/policy-error';
import { SizedCache, victimsOf } from '../../paging/sized-cache';
import type { CachedPage, PolicyFailure, PolicyState } from '../results';
import { defaultRuns } from '../sampling';
import { NO_EXPECTATION, TOO_SLOW_EITHER_WAY } from './measure';
import { replayCache, replayExpectation, type Replay } from './replay';
import { refusalOf, type Setup } from './setup';
import { failureOf } from './tasks';

const MAX_PAGES_WITH_FRACTIONS = 200;
/** With more runs than this, keeping each one's machine takes more memory than replaying it is worth. */
const MAX_KEPT_RUNS = 200;

/** One policy's miss probability and cache probabilities at any request: exact where they can be, else sampled. */
export class PolicyStates {
  private expectation?: Replay<Expectation>;
  private readonly runs: Replay<Cache>[] = [];
  private readonly runCount: number;
  /** The expectation is known not to reach this request. */
  private outOfReach?: { request: number; error: NotExact };

  constructor(
    private readonly setup: Setup,
    private readonly policy: Policy,
  ) {
    this.runCount = isRandomized(policy)
      ? (setup.runs ?? defaultRuns(setup.instance.requests.length, 1 / (policy.slowness ?? 1)))
      : 1;
  }

  at(request: number, progress: Progress): PolicyState | PolicyFailure {
    try {
      return this.stateAt(request, progress);
    } catch (error) {
      return failureOf(error, this.setup.k, this.policy.id);
    }
  }

  warm(count: number, progress: Progress): void {
    try {
      this.layCheckpoints(count, progress);
    } catch (error) {
      // `at` reports it.
      if (!(error instanceof PolicyError)) throw error;
    }
  }

  private stateAt(request: number, progress: Progress): PolicyState | PolicyFailure {
    const { setup, policy } = this;
    const failure = (error: string) => ({ policy: policy.id, k: setup.k, error });
    const refusal = refusalOf(setup, policy);
    if (refusal) return failure(refusal);
    if (policy.isOnlySampled && setup.method === 'exact')
      return { ...failure(`no exact result: ${NO_EXPECTATION}`), code: 'not-exact' };
    if (!this.triesExact()) return this.fromRuns(request, progress);
    try {
      return this.fromExpectation(request, progress);
    } catch (error) {
      if (!(error instanceof NotExact)) throw error;
      if (setup.method === 'exact') return { ...failure(`no exact result: ${error.message}`), code: 'not-exact' };
      return policy.runsSlowly ? failure(TOO_SLOW_EITHER_WAY) : this.fromRuns(request, progress);
    }
  }

  private layCheckpoints(count: number, progress: Progress): void {
    const { setup, policy, runCount } = this;
    if (refusalOf(setup, policy)) return;
    try {
      if (this.triesExact()) return void this.seekExpectation(count, progress);
    } catch (error) {
      if (!(error instanceof NotExact)) throw error;
      if (setup.method === 'exact' || policy.runsSlowly) return;
    }
    for (let run = 0; run < Math.min(runCount, MAX_KEPT_RUNS); run++)
      this.replayOf(run).seek(count, partOf(progress, run, runCount));
  }

  private triesExact(): boolean {
    return this.policy.createExpectation !== undefined && this.setup.method !== 'sample';
  }

  private seekExpectation(count: number, progress: Progress): Replay<Expectation> {
    if (this.outOfReach && count >= this.outOfReach.request) throw this.outOfReach.error;
    this.expectation ??= replayExpectation(this.setup, this.policy);
    try {
      this.expectation.seek(count, progress);
    } catch (error) {
      if (error instanceof NotExact) this.outOfReach = { request: this.expectation.reached, error };
      throw error;
    }
    return this.expectation;
  }

  private fromExpectation(request: number, progress: Progress): PolicyState {
    const from = Math.max(0, request - 1);
    const state: PolicyState = { policy: this.policy.id, method: 'exact', miss: null, cached: [] };
    const after = this.seekExpectation(from, progress).walk({ from, to: request }, (expectation, page) => {
      const exact = expectation.cachedFraction(page)?.neg().add(1);
      state.miss = expectation.request(page);
      if (exact) Object.assign(state, { miss: fractionToNumber(exact), missFraction: exact.toFraction() });
    });
    state.cached = likeliestFirst(after.cached()).map(([page, probability], rank) =>
      this.describe(page, probability, rank < MAX_PAGES_WITH_FRACTIONS ? after.cachedFraction(page) : undefined),
    );
    return { ...state, ...this.named(after.ownLayers?.()) };
  }

  private fromRuns(request: number, progress: Progress): PolicyState {
    const { runCount, policy, setup } = this;
    const counts = new Map<number, number>();
    let misses = 0;
    let layers: number[][] | undefined;
    let eviction: Pick<PolicyState, 'evicted' | 'reason'> = {};
    const serve = (cache: Cache, page: number) => {
      const outcome = cache.request(page);
      misses += Number(outcome !== HIT);
      if (isWeighted(setup.instance) && !isRandomized(policy)) eviction = this.evictionBy(cache, outcome);
    };
    for (let run = 0; run < runCount; run++) {
      const span = { from: Math.max(0, request - 1), to: request, progress: partOf(progress, run, runCount) };
      const cache = this.replayOf(run).walk(span, serve);
      for (const { page, cached } of cache.inspect().entries) if (cached) counts.set(page, (counts.get(page) ?? 0) + 1);
      // Runs that go by different layers have none to show.
      const own = run === 0 || layers ? cache.ownLayers?.() : undefined;
      layers = run === 0 || own?.join('|') === layers?.join('|') ? own : undefined;
    }
    const miss = request === 0 ? null : misses / runCount;
    const cached = likeliestFirst(counts).map(([page, count]) => this.describe(page, count / runCount));
    if (isRandomized(policy))
      return {
        policy: policy.id,
        method: 'sampled',
        miss,
        cached,
        runs: runCount,
        seed: setup.seed,
        ...this.named(layers),
      };
    return { policy: policy.id, method: 'exact', miss, cached, ...eviction };
  }

  private evictionBy(cache: Cache, outcome: number): Pick<PolicyState, 'evicted' | 'reason'> {
    const sizeOf = (page: number) => (cache instanceof SizedCache ? cache.cache.sizeOf(page) : 1);
    const evicted = victimsOf(cache, outcome).map((page) => ({ page: this.setup.nameOf(page), size: sizeOf(page) }));
    return evicted.length > 0 ? { evicted, reason: cache.evictionReason() } : { evicted };
  }

  private replayOf(run: number): Replay<Cache> {
    const replay = this.runs.at(run) ?? replayCache(this.setup, this.policy, { run, runs: this.runCount });
    if (run < MAX_KEPT_RUNS) this.runs[run] = replay;
    return replay;
  }

  private named(layers?: number[][]): Pick<PolicyState, 'layers'> {
    return layers ? { layers: layers.map((layer) => layer.map((page) => this.setup.nameOf(page))) } : {};
  }

  private describe(id: number, probability: number, exact?: Fraction): CachedPage {
    const page = this.setup.nameOf(id);
    return exact ? { page, probability: fractionToNumber(exact), fraction: exact.toFraction() } : { page, probability };
  }
}

function likeliestFirst(chances: Map<number, number>): [number, number][] {
  return [...chances].sort((a, b) => b[1] - a[1]);
}
