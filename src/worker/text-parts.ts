import { utf8 } from '../base/byte-strings';
import { zeros } from '../base/memory';
import { pause } from './pause';
import { RecycledMemory } from './recycled-memory';
import type { ThreadHost } from './thread-host';

export interface Lines {
  readonly lineCount: number;
  /** The lines `from` … `to − 1`, with their line ends. */
  textOf(from: number, to: number): string;
}

interface Part {
  lines: number;
  /** Absent once an edit has touched the part. */
  bytes?: Uint8Array;
}

/** The longest that copying may hold up the extension host. */
const TURN_MILLISECONDS = 8;

/** A document as UTF-8, in shared memory if the threads have it. After an edit, only the parts that it touched are copied again. */
export class TextParts {
  private readonly parts: Part[] = [];
  /** The buffers of edited parts. A job that may still be reading one has been cancelled by that edit. */
  private spare: SharedArrayBuffer[] = [];

  /** @param linesPerPart Few enough that copying a part does not hold up the extension host. */
  constructor(
    private readonly threads: Pick<ThreadHost, 'sharesMemory'>,
    private readonly linesPerPart = 2000,
  ) {}

  /** Text from somewhere on `firstLine` to somewhere on `lastLine` was replaced. */
  edit(firstLine: number, lastLine: number, newText: string): void {
    const [first, last] = [firstLine, lastLine].map((line) => {
      let end = 0;
      return this.parts.findIndex(({ lines }) => line < (end += lines));
    });
    if (last < 0) return this.clear();
    const added = (newText.match(/\r\n?|\n/g)?.length ?? 0) - (lastLine - firstLine);
    this.replace(first, last + 1, { lines: linesOf(this.parts.slice(first, last + 1)) + added });
  }

  clear(): void {
    this.replace(0, Infinity);
  }

  /** Gives the memory back too. */
  release(): void {
    this.clear();
    this.spare = [];
  }

  /** `signal` must be aborted by any edit meanwhile. */
  async read(document: Lines, signal: AbortSignal): Promise<Uint8Array[]> {
    if (linesOf(this.parts) !== document.lineCount) this.replace(0, Infinity, { lines: document.lineCount });
    const text = [];
    let turnEnds = 0;
    for (let index = 0, line = 0; index < this.parts.length; line += this.parts[index++].lines) {
      const part = this.parts[index];
      const isSplit = !part.bytes && part.lines > 1.5 * this.linesPerPart;
      if (isSplit) {
        this.parts.splice(index + 1, 0, { lines: part.lines - this.linesPerPart });
        part.lines = this.linesPerPart;
      }
      text.push((part.bytes ??= this.encode(document.textOf(line, line + part.lines))));
      if (isSplit && performance.now() > turnEnds) {
        await pause(0, signal);
        turnEnds = performance.now() + TURN_MILLISECONDS;
      }
      signal.throwIfAborted();
    }
    return text;
  }

  private replace(from: number, to: number, ...parts: Part[]): void {
    for (const { bytes } of this.parts.splice(from, to - from, ...parts))
      if (bytes && this.threads.sharesMemory) this.spare.push(bytes.buffer as SharedArrayBuffer);
  }

  private encode(text: string): Uint8Array {
    const bytes = utf8(text);
    if (!this.threads.sharesMemory) return bytes;
    const shared = zeros<Uint8Array>(new RecycledMemory(this.spare), Uint8Array, bytes.length);
    shared.set(bytes);
    return shared;
  }
}

function linesOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { lines }) => sum + lines, 0);
}
