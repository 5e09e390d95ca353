import { joinBytes } from '../base/byte-strings';
import { explainMemory, type Archive } from './archive';
import { chunksIn, streamFrom } from './web-streams';

const MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const LAST_BYTE = 0x5a;
const TRUNCATED = /code 8$/;
const UNSUPPORTED = /code [246]$/;

/** The decoder stops after one stream, so a file of several, as from `cat` or a parallel xz, is cut into them here. */
export async function* unxz(archive: Archive): AsyncGenerator<Uint8Array> {
  const { XzReadableStream } = await import('xz-decompress');
  const streams = new Streams(archive);
  try {
    do {
      yield* chunksIn(new XzReadableStream(streamFrom(() => streams.next())));
    } while (await streams.advance());
  } catch (error) {
    if (error instanceof RangeError) throw explainMemory(error);
    const { message } = error as Error;
    const hint = UNSUPPORTED.test(message) ? ', or uses an option that only xz -d unpacks' : '';
    throw archive.fault(TRUNCATED.test(message) ? 'truncated' : 'damaged', hint);
  }
  if (streams.lastByte !== LAST_BYTE) throw archive.fault('damaged', ': something follows its end');
}

class Streams {
  /** Not counting the zeros that may pad a stream. */
  lastByte = 0;
  private held = new Uint8Array(0);
  private isAtStart = true;

  constructor(private readonly archive: Archive) {}

  /** The next bytes of the current stream. */
  async next(): Promise<Uint8Array | undefined> {
    for (;;) {
      const nextStream = indexOfMagic(this.held, Number(this.isAtStart));
      if (nextStream >= 0) return this.take(nextStream);
      // The last bytes may be the first of a magic number.
      if (this.held.length > MAGIC.length) return this.take(this.held.length - MAGIC.length);
      const chunk = await this.archive.next();
      if (!chunk) return this.take(this.held.length);
      this.held = joinBytes([this.held, chunk]);
    }
  }

  /** Returns whether there is another stream. */
  async advance(): Promise<boolean> {
    while (await this.next());
    this.isAtStart = true;
    return this.held.length > 0;
  }

  private take(count: number): Uint8Array | undefined {
    if (count === 0) return undefined;
    const taken = this.held.subarray(0, count);
    this.held = this.held.subarray(count);
    this.isAtStart = false;
    this.lastByte = taken.findLast((byte) => byte !== 0) ?? this.lastByte;
    return taken;
  }
}

function indexOfMagic(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(MAGIC[0], from);
  while (at >= 0 && MAGIC.some((byte, index) => bytes[at + index] !== byte)) at = bytes.indexOf(MAGIC[0], at + 1);
  return at;
}
