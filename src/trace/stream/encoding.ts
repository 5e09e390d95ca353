import { InputError } from '../../base/diagnostic';
import { encode } from '../bytes';

/** Turns chunks of text into UTF-8. Without a chunk, it gives what it still holds. */
export type Transcoder = (chunk?: Uint8Array) => Uint8Array;

const NOTHING = new Uint8Array(0);
const INSPECTED_BYTES = 8192;

/** The transcoder for a text that starts so, or undefined if it is binary. */
export function transcoderFor(start: Uint8Array): Transcoder | undefined {
  const bytes = start.subarray(0, INSPECTED_BYTES);
  const mayBeWide = bytes.includes(0) || bytes[0] >= 0xfe;
  for (const width of mayBeWide ? [4, 2] : []) {
    for (const isLittleEndian of [true, false]) {
      if (!isWideText(unitsOf(bytes, width, isLittleEndian), width)) continue;
      return width === 2 ? fromUtf16(isLittleEndian) : fromUtf32(isLittleEndian);
    }
  }
  let controls = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] < 32 && isControl(bytes[at])) controls++;
  // A few are damage, which the scanners report with its place.
  return controls <= bytes.length / 50 ? fromBytes(bytes) : undefined;
}

/** UTF-8 and legacy code pages pass as they are: each name is decoded as whichever it is. */
export function fromBytes(start: Uint8Array): Transcoder {
  let mark = start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf ? 3 : 0;
  return (chunk = NOTHING) => {
    const text = chunk.subarray(mark);
    mark = 0;
    return text;
  };
}

function fromUtf16(isLittleEndian: boolean): Transcoder {
  const decoder = new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be', { fatal: true });
  let offset = 0;
  return (chunk) => {
    try {
      const text = decoder.decode(chunk, { stream: chunk !== undefined });
      offset += chunk?.length ?? 0;
      return encode(text);
    } catch {
      if (!chunk) throw new InputError(`The UTF-16 text is truncated inside a character, at byte ${offset}.`);
      throw new InputError(`The UTF-16 text is damaged between bytes ${offset} and ${offset + chunk.length}.`);
    }
  };
}

function fromUtf32(isLittleEndian: boolean): Transcoder {
  let held: number[] = [];
  let offset = 0;
  return (chunk) => {
    if (!chunk && held.length > 0) throw new InputError(`The UTF-32 text is truncated, at byte ${offset}.`);
    const bytes = new Uint8Array(held.length + (chunk?.length ?? 0));
    bytes.set(held);
    bytes.set(chunk ?? NOTHING, held.length);
    held = [...bytes.subarray(bytes.length & ~3)];
    let text = '';
    for (const unit of unitsOf(bytes, 4, isLittleEndian)) {
      if (unit > 0x10ffff) throw new InputError(`The UTF-32 text is damaged at byte ${offset}.`);
      if (offset > 0 || unit !== 0xfeff) text += String.fromCodePoint(unit);
      offset += 4;
    }
    return encode(text);
  };
}

function unitsOf(bytes: Uint8Array, width: number, isLittleEndian: boolean): Uint32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint32Array(Math.floor(bytes.length / width));
  for (let index = 0; index < units.length; index++) {
    units[index] = width === 2 ? view.getUint16(2 * index, isLittleEndian) : view.getUint32(4 * index, isLittleEndian);
  }
  return units;
}

function isWideText(units: Uint32Array, width: number): boolean {
  // A binary record may start with the bytes of a byte-order mark, so even a mark is not enough.
  if (units.length === 0 || units.some((unit) => unit > 0x10ffff || isControl(unit))) return false;
  if (units[0] === 0xfeff) return true;
  const share = (test: (unit: number) => boolean) => units.filter(test).length / units.length;
  const separators = share((unit) => unit === 10 || unit === 13 || unit === 32);
  // Small 32-bit ids may all be codes of characters, but they favour neither letters nor separators.
  if (width === 4) return units.length >= 8 && separators > 0 && (share(isPlain) >= 0.8 || separators >= 0.15);
  if (share((unit) => unit < 256) >= 0.9) return true;
  return separators > 0 && share(isPlain) >= Math.max(0.3, 0.8 * share((unit) => unit < 128));
}

function isPlain(unit: number): boolean {
  return unit < 128 && /[\w\s,;./":]/.test(String.fromCharCode(unit));
}

/** Text has tabs and line ends; logs add the escape of colours, and DOS an end mark. */
function isControl(code: number): boolean {
  return code < 9 || (code > 13 && code < 32 && code !== 26 && code !== 27);
}
