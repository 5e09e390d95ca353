import { InputError } from '../base/diagnostic';
import type { Archive } from './archive';
import type * as Desktop from './gzip';
import { chunksIn, streamFrom } from './web-streams';

/** A browser's decoder does not say which it is. */
const OTHER_CAUSES = ', or is truncated, or is several gzip files joined, which a browser cannot unpack';

export async function* gunzip(archive: Archive): AsyncGenerator<Uint8Array> {
  const decoder = new DecompressionStream('gzip') as TransformStream<Uint8Array, Uint8Array>;
  try {
    yield* chunksIn(streamFrom(() => archive.next()).pipeThrough(decoder));
  } catch {
    throw archive.fault('damaged', OTHER_CAUSES);
  }
}

export const loadGunzipPage: typeof Desktop.loadGunzipPage = () =>
  Promise.resolve(() => {
    throw new InputError('A browser cannot read Parquet that is compressed with gzip; write it with snappy or zstd.');
  });
