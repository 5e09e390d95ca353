import type { MessagePort } from 'node:worker_threads';
import { InputError } from '../base/diagnostic';
import { sharedMemory, zeros } from '../base/memory';
import type { Archive } from './archive';
import { PIECE_BYTES, ZstdDecoder } from './zstd-decoder';

export const SLOTS = 8;
/** In place of a count of pieces, once no more are wanted. */
export const ABANDONED = -SLOTS - 1;
const CHUNKS_AHEAD = 4;

/** A port whose other end a thread has given to `unpackFor`, if the host has a core to spare. */
export type ThreadLender = () => MessagePort | undefined;

/** The thread writes its pieces to the slots in turn. `taken` counts those that were read. */
export interface Ring {
  slots: Uint8Array[];
  taken: Int32Array;
}

/** The length of the next piece, that a chunk is used up, that the input is, or what is wrong with it. */
export type Reply = number | 'used' | 'ended' | { fault: string };

export async function* unzstd(archive: Archive, lendThread?: ThreadLender): AsyncGenerator<Uint8Array, void> {
  const thread = lendThread?.();
  if (thread) return yield* unpackOn(thread, archive);
  const decoder = new ZstdDecoder();
  for (let chunk; (chunk = await archive.borrow());) yield* decoder.push(chunk);
  decoder.end();
}

/** The other thread unpacks, while this one looks the keys up. */
async function* unpackOn(thread: MessagePort, archive: Archive): AsyncGenerator<Uint8Array, void> {
  const { default: events } = await import('node:events');
  const slots = Array.from({ length: SLOTS }, () => sharedBytes(PIECE_BYTES));
  const taken = zeros<Int32Array>(sharedMemory, Int32Array, 1);
  // V8 copies from shared memory byte by byte unless both sides are aligned alike, which only this copy can ensure.
  const piece = new Uint8Array(PIECE_BYTES);
  const replies = events.on(thread, 'message', { close: ['close'] }) as AsyncIterable<[Reply]>;
  // A message would copy a chunk, and leave it to the garbage collector.
  const inputs = Array.from({ length: CHUNKS_AHEAD }, () => sharedBytes(0));
  let sent = 0;
  const send = async () => {
    const chunk = await archive.borrow();
    const turn = sent++ % CHUNKS_AHEAD;
    if (chunk && inputs[turn].length < chunk.length) inputs[turn] = sharedBytes(chunk.length);
    if (chunk) inputs[turn].set(chunk);
    thread.postMessage(chunk && inputs[turn].subarray(0, chunk.length));
  };
  let count = 0;
  try {
    thread.postMessage({ slots, taken } satisfies Ring);
    while (sent < CHUNKS_AHEAD) await send();
    for await (const [reply] of replies) {
      if (reply === 'ended') return;
      if (typeof reply === 'object') throw new InputError(reply.fault);
      if (reply === 'used') await send();
      else {
        piece.set(slots[count % SLOTS].subarray(0, reply));
        Atomics.store(taken, 0, ++count);
        Atomics.notify(taken, 0);
        yield piece.subarray(0, reply);
      }
    }
    throw new Error('The thread that unpacks zstd has stopped.');
  } finally {
    Atomics.store(taken, 0, ABANDONED);
    Atomics.notify(taken, 0);
    thread.close();
  }
}

function sharedBytes(length: number): Uint8Array {
  return zeros<Uint8Array>(sharedMemory, Uint8Array, length);
}
