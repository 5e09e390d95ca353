import { ignoreProgress, type Progress } from '../../base/progress';
import { Random } from '../../base/seeded-random';
import { serveAll } from '../../paging/cache-counter';
import { copyState } from '../../paging/copy-state';
import type { Layers } from '../../paging/layers';
import type { Cache, Expectation, Policy } from '../../paging/policy';
import { startCache, startExpectation, startLayers } from '../../paging/start';
import { AUTO_BUDGET, EXACT_BUDGET } from './measure';
import type { Setup } from './setup';
import { OverBudget } from './tasks';

const CHUNK = 1024;
const FIRST_INTERVAL = 8 * CHUNK;
const CHECKPOINT_BYTES = 32 * 2 ** 20;

export interface Replayable<Machine> {
  /** A new machine, before the first request. `copyState` must be able to copy it. */
  create(): Machine;
  advance(machine: Machine, pages: Int32Array): void;
  /** What the checkpoints may take in all. */
  checkpointBytes?: number;
}

/** Brings a machine to any point of a trace, from the nearest of the checkpoints that it leaves on the way. */
export class Replay<Machine extends object> {
  /** The end of the last chunk that a seek began to serve. */
  reached = 0;
  private readonly machine: Machine;
  /** The requests served; Infinity while the machine is in an unknown state. */
  private position = 0;
  private checkpoints: Machine[] = [];
  private interval = FIRST_INTERVAL;

  constructor(
    private readonly requests: Int32Array,
    private readonly subject: Replayable<Machine>,
  ) {
    this.machine = subject.create();
  }

  /** The machine after `count` requests. Only read it, and only until the next call. */
  seek(count: number, progress: Progress = ignoreProgress): Machine {
    const { machine, requests } = this;
    const nearest = Math.min(Math.floor(count / this.interval), this.checkpoints.length);
    if (this.position > count || this.position < nearest * this.interval) {
      copyState(machine, nearest === 0 ? this.subject.create() : this.checkpoints[nearest - 1]);
      this.position = nearest * this.interval;
    }
    const first = this.position;
    while (this.position < count) {
      const start = this.position;
      const end = Math.min(count, start - (start % CHUNK) + CHUNK);
      progress((start - first) / (count - first));
      this.position = Infinity;
      this.reached = end;
      this.subject.advance(machine, requests.subarray(start, end));
      this.position = end;
      if (end === (this.checkpoints.length + 1) * this.interval) this.addCheckpoint();
    }
    return machine;
  }

  /** Visits the requests `from` … `to − 1`, counted from 0. `serve` must give the machine each page exactly once. */
  walk(
    { from, to, progress }: { from: number; to: number; progress?: Progress },
    serve: (machine: Machine, page: number, index: number) => void,
  ): Machine {
    const machine = this.seek(from, progress);
    this.position = Infinity;
    for (let index = from; index < to; index++) serve(machine, this.requests[index], index);
    // A walk past the place of the next checkpoint must not stop later seeks from making it.
    if (to < (this.checkpoints.length + 1) * this.interval) this.position = to;
    return machine;
  }

  private addCheckpoint(): void {
    const checkpoint = this.subject.create();
    const bytes = copyState(checkpoint, this.machine);
    const count = this.checkpoints.push(checkpoint);
    if (count % 2 === 0 && count * bytes > (this.subject.checkpointBytes ?? CHECKPOINT_BYTES)) {
      this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 1);
      this.interval *= 2;
    }
  }
}

export function replayLayers({ instance }: Setup): Replay<Layers> {
  return new Replay(instance.requests, {
    create: () => startLayers(instance),
    advance(layers, pages) {
      for (let i = 0; i < pages.length; i++) layers.request(pages[i]);
    },
  });
}

/** Run number `run` of `runs` that share the checkpoints' memory. Run 0 is the one that a seed stands for. */
export function replayCache({ instance, seed }: Setup, policy: Policy, { run = 0, runs = 1 } = {}): Replay<Cache> {
  const outcomes = new Int32Array(CHUNK);
  return new Replay(instance.requests, {
    create: () => startCache(policy, instance, new Random(seed, run)),
    advance: (cache, pages) => serveAll(cache, pages, outcomes),
    checkpointBytes: CHECKPOINT_BYTES / runs,
  });
}

/** Seeking throws `NotExact` past the point to which the expectation can be followed. */
export function replayExpectation({ instance, method }: Setup, policy: Policy): Replay<Expectation> {
  const budget = method === 'exact' ? EXACT_BUDGET : AUTO_BUDGET;
  return new Replay(instance.requests, {
    create: () => startExpectation(policy, instance),
    advance(expectation, pages) {
      for (let i = 0; i < pages.length; i++) {
        expectation.skip(pages[i]);
        if (!policy.skipsCheaply && expectation.work > budget) throw new OverBudget();
      }
    },
  });
}
