import type { Archive } from './archive';

/** zlib works on another thread, while this one scans the previous chunk. */
export async function* gunzip(archive: Archive): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import('node:zlib');
  const stream = createGunzip({ chunkSize: 256 << 10 });
  const feed = async () => {
    for (let chunk; !stream.destroyed && (chunk = await archive.next());) {
      await new Promise((resolve) => stream.write(chunk, resolve));
    }
    stream.end();
  };
  feed().catch((error: unknown) => stream.destroy(error as Error));
  try {
    yield* stream as AsyncIterable<Uint8Array>;
  } catch (error) {
    throw archive.fault((error as NodeJS.ErrnoException).code === 'Z_BUF_ERROR' ? 'truncated' : 'damaged');
  }
}

/** For Parquet, whose library cannot wait for a page. */
export async function loadGunzipPage(): Promise<(page: Uint8Array, mostBytes: number) => Uint8Array> {
  const { gunzipSync } = await import('node:zlib');
  return (page, maxOutputLength) => gunzipSync(page, { maxOutputLength });
}
