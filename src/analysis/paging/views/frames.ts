import { InputError } from '../../../base/diagnostic';
import { Random } from '../../../base/seeded-random';
import { FILLED_FREE_SLOT, HIT, slotCount, type Cache, type Instance, type Policy } from '../../../paging/policy';
import { startCache } from '../../../paging/start';
import type { Span } from '../../buckets';
import { succeeded } from '../../results';
import { Replay } from '../replay';
import { phaseStartsIn } from './phases';
import { checkSpan, type ViewContext } from './view-context';

/** A stretch of the textbook's table: frames by requests. */
export interface Frames {
  policy: string;
  k: number;
  warmup: number;
  /** Present when the policy is randomized, so that this is one run of many. */
  seed?: string;
  /** Present when the miss probabilities are sampled. */
  sampledRuns?: number;
  /** The frames shown, counted from 0. */
  frames: number[];
  /** The cache is large, and the frames that these requests do not touch are left out. */
  someFramesOnly: boolean;
  columns: FrameColumn[];
}

/** One request and the frames after it. */
export interface FrameColumn {
  request: number;
  page: string;
  hit: boolean;
  /** A marking phase starts with it. */
  startsPhase: boolean;
  /** Where the page is now. */
  frame: number;
  victim?: string;
  /** The other pages that went with it, if the cache was flushed. */
  alsoEvicted?: number;
  /** Why that victim, as a clause that follows "because". */
  reason?: string;
  /** Whatever else steers the policy, such as ARC's target. */
  note?: string;
  /** Over all runs of a randomized policy, once that is known. */
  missProbability?: number;
  /** One for each frame shown; `null` if it is free. */
  cells: (FrameCell | null)[];
}

export interface FrameCell {
  page: string;
  bit?: boolean;
  tag?: string;
}

const MOST_FRAMES_IN_FULL = 32;

export function frames(context: ViewContext, question: Span & { policy: string }): Frames {
  checkSpan(context, question);
  const { setup, progress } = context;
  const { k, warmup } = setup;
  const replay = framedRun(context, question.policy);
  const walk = { from: question.from - 1, to: question.to, progress };
  const randomized = setup.catalog.get(question.policy).createExpectation !== undefined;
  const outcome = context.outcomes.get(question.policy);
  const result = randomized && outcome && succeeded(outcome) ? outcome : undefined;

  const isLarge = k > MOST_FRAMES_IN_FULL;
  const touched = new Set(isLarge ? [] : Array.from({ length: k }, (_, frame) => frame));
  const touch = (run: FramedCache, page: number) => {
    run.request(page);
    touched.add(run.frameOf[page]);
  };
  if (isLarge) replay.walk(walk, touch);
  const shown = [...touched].sort((a, b) => a - b);

  const starts = new Set(phaseStartsIn(context, question));
  const columns: FrameColumn[] = [];
  replay.walk(walk, (run, page, index) => {
    progress(columns.length / (walk.to - walk.from));
    const victim = run.request(page);
    const { entries, note } = run.cache.inspect();
    const cells = shown.map((): FrameCell | null => null);
    for (const { page: held, cached, bit, tag } of entries) {
      const frame = run.frameOf[held];
      if (cached && touched.has(frame)) cells[shown.indexOf(frame)] = { page: setup.nameOf(held), bit, tag };
    }
    const eviction = victim >= 0 && {
      victim: setup.nameOf(victim),
      reason: run.cache.evictionReason(),
      ...(run.cache.victims && { alsoEvicted: run.cache.victims().length - 1 }),
    };
    const missProbability = result?.steps?.[index];
    const column = { request: index + 1, page: setup.nameOf(page), hit: victim === HIT, frame: run.frameOf[page] };
    columns.push({ ...column, ...eviction, startsPhase: starts.has(index + 1), note, missProbability, cells });
  });
  const seed = randomized ? setup.seed : undefined;
  return {
    policy: question.policy,
    k,
    warmup,
    seed,
    sampledRuns: result?.runs,
    frames: shown,
    someFramesOnly: shown.length < k,
    columns,
  };
}

/** The run that the seed stands for. */
export function framedRun(context: ViewContext, id: string): Replay<FramedCache> {
  const { instance, seed, k } = context.setup;
  const policy = context.setup.catalog.get(id);
  const refusal = policy.refuses?.(k);
  if (refusal) throw new InputError(`${id}: ${refusal}`);
  const create = () => new FramedCache(policy, instance, new Random(seed));
  const advance = (run: FramedCache, pages: Int32Array) => pages.forEach((page) => run.request(page));
  return context.memo(`frames ${id}`, () => new Replay(instance.requests, { create, advance }));
}

/** A cache whose pages keep their places: a new page takes its victim's frame. */
class FramedCache {
  readonly cache: Cache;
  readonly pages: Int32Array;
  /** Meaningful only for cached pages. */
  readonly frameOf: Int32Array;
  filled = 0;

  constructor(policy: Policy, instance: Instance, random: Random) {
    this.cache = startCache(policy, instance, random);
    this.pages = new Int32Array(slotCount(instance));
    this.frameOf = new Int32Array(instance.pageCount);
    for (const page of instance.initial) this.place(page, this.filled++);
  }

  request(page: number): number {
    const victim = this.cache.request(page);
    const isFlush = victim >= 0 && this.cache.victims !== undefined;
    if (isFlush) this.filled = 0;
    if (victim !== HIT) this.place(page, isFlush || victim === FILLED_FREE_SLOT ? this.filled++ : this.frameOf[victim]);
    return victim;
  }

  private place(page: number, frame: number): void {
    this.pages[frame] = page;
    this.frameOf[page] = frame;
  }
}
