// The batches that wait in the page kernel. The reader adds them, and any thread may look the next one up.
import { pages, sharedPages } from '#kernels';
import { type Exported, joinKernel, type Kernel, startKernel } from '../../base/kernel';

export const ARRAY_NAMES = ['direct', 'slots', 'keys', 'texts'] as const;
export type ArrayName = (typeof ARRAY_NAMES)[number];
export type PageArrays = Record<Exclude<ArrayName, 'texts'>, Int32Array> & { texts: Uint8Array };

/** The numbers that describe a page table, in the order in which the kernel has them. */
export type Counts = [pages: number, hashed: number, textBytes: number, eagerKeys: number, slots: number];

/** Small integers have only `lows`. Texts in `bytes` have their starts, ends and hashes in place of the three. */
export interface KeyBatch {
  lows: Int32Array;
  highs?: Int32Array;
  volumes?: Int32Array;
  bytes?: Uint8Array;
}

/** What another thread needs to `helpLookUp`. */
export interface SharedQueue {
  memory: Kernel['memory'];
  lengths: number[];
}

export type Helper = (queue: SharedQueue) => void;

type Addresses = ArrayName | 'counts' | 'control' | 'headers' | 'lows' | 'highs' | 'volumes' | 'ids' | 'bytes';

/** See assembly/pages.ts. */
interface PageKernel extends Kernel, Record<Addresses | 'MOST_KEYS' | 'MOST_TEXT_BYTES' | 'BATCHES', Exported> {
  lookUp(batch: number): void;
  rehash(): void;
}

const [SMALL, WIDE, TEXTS] = [0, 1, 2];
/** In `control`: whether a thread is at work, how many batches were added and done, and whether more may come. */
const [BUSY, ADDED, DONE, DISMISSED] = [0, 1, 2, 3];
/** A sleeping thread takes longer to wake than a batch takes, so it sleeps only after about a millisecond. */
const MOST_IDLE_TURNS = 500;

export class PageQueue {
  /** The most that each array of the table can grow to here. */
  readonly rooms: PageArrays;
  private readonly counts: Int32Array;
  private readonly control: Int32Array;
  private readonly ints: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly mostKeys: number;
  private readonly mostTextBytes: number;
  private readonly batches: number;
  /** Where the ids of each waiting batch belong, oldest first. */
  private readonly waiting: { ids: Int32Array; found: Int32Array }[] = [];
  private added = 0;

  /** Undefined where kernels cannot run. */
  static start(lengths: number[], helper?: Helper): PageQueue | undefined {
    const kernel = startKernel<PageKernel>(helper ? sharedPages : pages, lengths, { isShared: Boolean(helper) });
    if (kernel) helper?.({ memory: kernel.memory, lengths });
    return kernel && new PageQueue(kernel, lengths, Boolean(helper));
  }

  private constructor(
    private readonly kernel: PageKernel,
    [direct, slots, keys, texts]: number[],
    private readonly hasHelper: boolean,
  ) {
    const { buffer } = kernel.memory;
    this.rooms = {
      direct: new Int32Array(buffer, kernel.direct.value, direct),
      slots: new Int32Array(buffer, kernel.slots.value, slots),
      keys: new Int32Array(buffer, kernel.keys.value, keys),
      texts: new Uint8Array(buffer, kernel.texts.value, texts),
    };
    this.counts = new Int32Array(buffer, kernel.counts.value, 5);
    this.control = controlOf(kernel);
    this.ints = new Int32Array(buffer);
    this.bytes = new Uint8Array(buffer);
    this.mostKeys = kernel.MOST_KEYS.value;
    this.mostTextBytes = kernel.MOST_TEXT_BYTES.value;
    this.batches = kernel.BATCHES.value;
  }

  takes({ bytes }: KeyBatch, count: number): boolean {
    return count <= this.mostKeys && (bytes?.length ?? 0) <= this.mostTextBytes;
  }

  /** Before the first batch, and the first after each `settle`. */
  begin(counts: Counts): void {
    this.counts.set(counts);
  }

  /** The batch may be overwritten at once, but its `ids` are there only after `settle`. */
  add({ lows, highs, volumes, bytes }: KeyBatch, ids: Int32Array): void {
    const { kernel, ints, waiting, mostKeys } = this;
    if (waiting.length === this.batches) this.collect();
    const batch = this.hasHelper ? this.added++ % this.batches : 0;
    const startOf = (array: Exported) => array.value / 4 + batch * mostKeys;
    ints.set(lows.subarray(0, ids.length), startOf(kernel.lows));
    if (highs) ints.set(highs.subarray(0, ids.length), startOf(kernel.highs));
    if (bytes) this.bytes.set(bytes, kernel.bytes.value + batch * this.mostTextBytes);
    if (volumes) ints.set(volumes.subarray(0, ids.length), startOf(kernel.volumes));
    else if (highs) ints.fill(0, startOf(kernel.volumes), startOf(kernel.volumes) + ids.length);
    // V8 copies to shared memory byte by byte, unless both sides are aligned alike.
    const first = 2 * batch * mostKeys + ((ids.byteOffset / 4) & 1);
    ints.set([bytes ? TEXTS : highs ? WIDE : SMALL, ids.length, first], kernel.headers.value / 4 + 3 * batch);
    const found = ints.subarray(kernel.ids.value / 4 + first).subarray(0, ids.length);
    if (!this.hasHelper) {
      kernel.lookUp(batch);
      return ids.set(found);
    }
    waiting.push({ ids, found });
    Atomics.store(this.control, ADDED, this.added);
  }

  settle(): Int32Array {
    while (this.waiting.length > 0) this.collect();
    return this.counts;
  }

  rehash(counts: Counts): void {
    this.begin(counts);
    this.kernel.rehash();
  }

  /** Lets the helper go. This thread can still do all by itself. */
  dismiss(): void {
    Atomics.store(this.control, DISMISSED, 1);
  }

  /** The helper may not have started, or have other work, so this thread never waits for more than the batch in hand. */
  private collect(): void {
    const { control, waiting } = this;
    while (Atomics.load(control, DONE) <= this.added - waiting.length) lookUpNext(this.kernel, control);
    const oldest = waiting.shift();
    oldest?.ids.set(oldest.found);
  }
}

/** Looks batches up as they come. `pause` lets the thread do other work, for longer if none has come for a while. */
export async function helpLookUp(
  { memory, lengths }: SharedQueue,
  pause: (isIdle: boolean) => Promise<unknown>,
): Promise<void> {
  const kernel = joinKernel<PageKernel>(sharedPages, memory, lengths);
  if (!kernel) return;
  const control = controlOf(kernel);
  for (let idleTurns = 0; !Atomics.load(control, DISMISSED); idleTurns++) {
    while (lookUpNext(kernel, control)) idleTurns = 0;
    await pause(idleTurns > MOST_IDLE_TURNS);
  }
}

function controlOf({ memory, control }: PageKernel): Int32Array {
  return new Int32Array(memory.buffer, control.value, 4);
}

/** False if none waits, or another thread is at work: ids are given in order, so one batch follows another. */
function lookUpNext(kernel: PageKernel, control: Int32Array): boolean {
  if (Atomics.load(control, BUSY) || Atomics.compareExchange(control, BUSY, 0, 1)) return false;
  try {
    const next = Atomics.load(control, DONE);
    if (next === Atomics.load(control, ADDED)) return false;
    kernel.lookUp(next % kernel.BATCHES.value);
    Atomics.store(control, DONE, next + 1);
    return true;
  } finally {
    Atomics.store(control, BUSY, 0);
  }
}
