import type { ZSTDDecoder } from 'zstddec/stream';
import { type Archive, explainMemory } from './archive';

/** The decoder cannot stop inside a piece, and a piece may unpack to 40,000 times its size. */
const PIECE_BYTES = 4 << 10;
/** The decoder does not report an error: it gives nothing again and again. So does each empty frame, once. */
const MAX_EMPTY_STEPS = PIECE_BYTES / 8 + 2;
const LONG_WINDOW = ', or was made with a window over 128 MiB, which zstd -d --long=31 unpacks';

/** The reference decoder as WebAssembly: it checks checksums, and is right and fast with long windows. */
export async function startZstd(): Promise<ZSTDDecoder> {
  const library = await import('zstddec/stream');
  const decoder = new library.ZSTDDecoder();
  await decoder.init().catch((error: unknown) => {
    throw explainMemory(error);
  });
  return decoder;
}

export async function* unzstd(archive: Archive): AsyncGenerator<Uint8Array> {
  const decoder = await startZstd();
  const pieces: Uint8Array[] = [];
  let emptySteps = 0;
  let hasOutput = false;
  const steps = decoder.decodeStreaming(
    (function* () {
      for (let piece; (piece = pieces.shift()); emptySteps = 0) yield piece;
    })(),
  );
  const step = () => {
    try {
      const next = steps.next();
      if (next.done) return undefined;
      if (next.value.length > 0 || ++emptySteps <= MAX_EMPTY_STEPS) return next.value;
    } catch {
      throw archive.fault('truncated');
    }
    throw archive.fault('damaged', hasOutput ? '' : LONG_WINDOW);
  };
  try {
    for (;;) {
      // A step takes at most one piece, and cannot wait for it.
      const chunk = pieces.length === 0 ? await archive.next() : undefined;
      for (let at = 0; chunk && at < chunk.length; at += PIECE_BYTES) pieces.push(chunk.subarray(at, at + PIECE_BYTES));
      const output = step();
      if (!output) return;
      hasOutput ||= output.length > 0;
      if (output.length > 0) yield output;
    }
  } finally {
    // The decoder frees its window only when it comes to the end of its input.
    pieces.length = 0;
    try {
      while (step());
    } catch {
      // Stopping early looks to it like a truncation.
    }
  }
}
