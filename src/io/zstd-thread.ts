// The end of the thread that unpacks zstd.
import type { MessagePort } from 'node:worker_threads';
import { InputError } from '../base/diagnostic';
import { ABANDONED, type Reply, type Ring, SLOTS } from './zstd';
import { ZstdDecoder } from './zstd-decoder';

/** The port brings the ring, then chunks, and then undefined for the end. */
export function unpackFor(port: MessagePort): void {
  const reply = (message: Reply) => port.postMessage(message);
  let decoder: ZstdDecoder | undefined;
  let written = 0;
  port.once('message', ({ slots, taken }: Ring) =>
    port.on('message', (chunk?: Uint8Array) => {
      try {
        decoder ??= new ZstdDecoder();
        if (!chunk) decoder.end();
        for (const piece of chunk ? decoder.push(chunk) : []) {
          while (Atomics.load(taken, 0) === written - SLOTS) Atomics.wait(taken, 0, written - SLOTS);
          if (Atomics.load(taken, 0) === ABANDONED) return;
          slots[written++ % SLOTS].set(piece);
          reply(piece.length);
        }
        reply(chunk ? 'used' : 'ended');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        reply({ fault: error.message });
      }
    }),
  );
}
