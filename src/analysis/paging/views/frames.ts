import { InputError } from '../../../base/diagnostic';
import { Random } from '../../../base/seeded-random';
import { HIT, isRandomized } from '../../../paging/policy';
import type { Span } from '../../buckets';
import { succeeded } from '../../results';
import { Replay } from '../replay';
import { factsOf } from '../request-facts';
import { refusalOf } from '../setup';
import { FramedCache, NO_FRAME } from './framed-cache';
import { phaseStartsIn } from './phases';
import { checkSpan, type ViewContext } from './view-context';

/** A stretch of the textbook's table: frames by requests. */
export interface Frames {
  policy: string;
  /** With sizes, the most objects that were cached at once, up to the last of these requests. */
  k: number;
  capacity?: number;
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
  /** With sizes: its own, what it does if it is no plain read, all that it evicted, and what else left the cache. */
  size?: number;
  action?: string;
  victims?: string[];
  dropped?: string[];
  /** Where the page is now; −1 if it is not cached. */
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
  const { warmup, instance } = setup;
  const { sizes } = instance;
  const replay = framedRun(context, question.policy);
  const walk = { from: question.from - 1, to: question.to, progress };
  const randomized = isRandomized(setup.catalog.get(question.policy));
  const outcome = context.outcomes.get(question.policy);
  const result = randomized && outcome && succeeded(outcome) ? outcome : undefined;

  const k = sizes ? replay.seek(question.to, progress).used : setup.k;
  const isLarge = k > MOST_FRAMES_IN_FULL;
  const touched = new Set(isLarge ? [] : Array.from({ length: k }, (_, frame) => frame));
  const touch = (run: FramedCache, page: number) => {
    run.request(page);
    for (const frame of [run.frameOf(page), ...(sizes ? run.vacated : [])]) if (frame !== NO_FRAME) touched.add(frame);
  };
  if (isLarge) replay.walk(walk, touch);
  const shown = [...touched].sort((a, b) => a - b);

  const starts = new Set(sizes ? [] : phaseStartsIn(context, question));
  const columns: FrameColumn[] = [];
  replay.walk(walk, (run, page, index) => {
    progress(columns.length / (walk.to - walk.from));
    const hit = run.request(page) === HIT;
    const { entries, note } = run.cache.inspect();
    const cells = shown.map((): FrameCell | null => null);
    for (const { page: held, cached, bit, tag } of entries) {
      const frame = run.frameOf(held);
      if (cached && touched.has(frame)) cells[shown.indexOf(frame)] = { page: setup.nameOf(held), bit, tag };
    }
    const eviction = run.victims.length > 0 && {
      victim: setup.nameOf(run.victims[0]),
      reason: run.cache.evictionReason(),
      ...(run.cache.victims && { alsoEvicted: run.cache.victims().length - 1 }),
    };
    const namesOf = (pages: number[]) => pages.map((gone) => setup.nameOf(gone));
    const sized = sizes && {
      ...factsOf(instance, index),
      victims: namesOf(run.victims),
      dropped: namesOf(run.dropped),
    };
    const missProbability = result?.steps?.[index];
    const column = { request: index + 1, page: setup.nameOf(page), hit, frame: run.frameOf(page) };
    columns.push({
      ...column,
      ...eviction,
      ...sized,
      startsPhase: starts.has(index + 1),
      note,
      missProbability,
      cells,
    });
  });
  const seed = randomized ? setup.seed : undefined;
  return {
    policy: question.policy,
    k,
    ...(sizes && { capacity: setup.k }),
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
  const { instance, seed } = context.setup;
  const policy = context.setup.catalog.get(id);
  const refusal = refusalOf(context.setup, policy);
  if (refusal) throw new InputError(`${id}: ${refusal}`);
  const create = () => new FramedCache(policy, instance, new Random(seed));
  const advance = (run: FramedCache, pages: Int32Array) => pages.forEach((page) => run.request(page));
  return context.memo(`frames ${id}`, () => new Replay(instance.requests, { create, advance }));
}
