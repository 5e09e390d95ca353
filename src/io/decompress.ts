import { joinBytes, toHex } from '../base/byte-strings';
import { overLimit } from '../trace/limits';
import type { Chunks } from '../trace/read';
import { Archive, type Decompressor } from './archive';
import { bunzip2 } from './bzip2';
import { gunzip } from './gzip';
import { unxz } from './xz';
import { unzstd, type ThreadLender } from './zstd';

const MAGIC_BYTES = 6;
const MAX_NESTING = 3;

/** Each loads its library only when a file needs it. */
const COMPRESSIONS: readonly { name: string; magic: RegExp; decompress: Decompressor }[] = [
  { name: 'gzip', magic: /^1f8b08[01]/, decompress: gunzip },
  // A skippable frame of any length may come first.
  { name: 'zstd', magic: /^28b52ffd|^5.2a4d18/, decompress: unzstd },
  { name: 'xz', magic: /^fd377a585a00/, decompress: unxz },
  { name: 'bzip2', magic: /^425a683[1-9](?:3141|1772)/, decompress: bunzip2 },
];

/** The content of a stream, whether or not it is compressed. A download may be compressed twice. */
export async function* decompressed(
  chunks: Chunks,
  lendThread?: ThreadLender,
  nesting = 0,
): AsyncGenerator<Uint8Array, void> {
  const input = withMagicFirst(chunks);
  try {
    const first = await input.next();
    if (first.done) return;
    const magic = toHex(first.value.subarray(0, MAGIC_BYTES));
    const compression = COMPRESSIONS.find((known) => known.magic.test(magic));
    const whole = prepend(first.value, input);
    if (!compression) return yield* whole;
    if (nesting === MAX_NESTING) throw overLimit('compressions');
    yield* decompressed(
      compression.decompress(new Archive(compression.name, whole), lendThread),
      undefined,
      nesting + 1,
    );
  } finally {
    // Not awaited: a read of standard input may be under way, and may never end.
    input.return(undefined).catch(() => {});
  }
}

/** The same bytes, with a first chunk long enough to hold a magic number. */
export async function* withMagicFirst(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let start: Uint8Array | undefined = new Uint8Array(0);
  for await (const chunk of chunks) {
    const joined: Uint8Array = start?.length ? joinBytes([start, chunk]) : chunk;
    start = start && joined.length < MAGIC_BYTES ? new Uint8Array(joined) : undefined;
    if (!start) yield joined;
  }
  if (start) yield start;
}

export async function* prepend(first: Uint8Array, rest: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  yield first;
  yield* rest;
}
