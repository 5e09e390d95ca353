// The entry of the thread that unpacks zstd. It gets the ring, then chunks, and then undefined for the end.
import { parentPort } from 'node:worker_threads';
import { InputError } from '../base/diagnostic';
import { type Reply, type Ring, SLOTS } from './zstd';
import { ZstdDecoder } from './zstd-decoder';

let decoder: ZstdDecoder | undefined;
let written = 0;

parentPort?.once('message', (ring: Ring) =>
  parentPort?.on('message', (chunk?: Uint8Array) => {
    try {
      decoder ??= new ZstdDecoder();
      if (chunk) for (const piece of decoder.push(chunk)) hand(piece, ring);
      else decoder.end();
      reply(chunk ? 'used' : 'ended');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reply({ fault: error.message });
    }
  }),
);

function hand(piece: Uint8Array, { slots, taken }: Ring): void {
  while (Atomics.load(taken, 0) === written - SLOTS) Atomics.wait(taken, 0, written - SLOTS);
  slots[written++ % SLOTS].set(piece);
  reply(piece.length);
}

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}
