import { fstatSync, writeSync } from 'node:fs';
import { describeFault, InputError, type Diagnostic } from '../base/diagnostic';
import { printable } from '../base/printable';
import { PolicyError, type PolicyMistake } from '../own/policy-error';

export const BAD_INPUT = 2;
const OUR_FAULT = 1;
const STDOUT = 1;
export const STDERR = 2;
const CHARACTERS_PER_WRITE = 1 << 16;

/** Blocks until the text is written, so a slow reader never makes output pile up. A closed pipe ends the program. */
export function write(text: string | Uint8Array): void {
  writeTo(STDOUT, text);
}

export function writeError(text: string): void {
  writeTo(STDERR, text);
}

/** Writes many small pieces in few system calls. */
export function writeAll(pieces: Iterable<string>): void {
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHARACTERS_PER_WRITE) continue;
    write(pending);
    pending = '';
  }
  write(pending);
}

export function writeJson(value: unknown): void {
  write(`${JSON.stringify(value)}\n`);
}

/** `file:line:column: cause`, with as much of the place as is known. */
export function locate(file: string, { message, range }: Pick<Diagnostic, 'message' | 'range'>): string {
  return printable(
    range ? `${file}:${range.start.line + 1}:${range.start.column + 1}: ${message}` : `${file}: ${message}`,
  );
}

/** `policy.ts:line`, or the file alone. */
export function placeOfMistake(policy: string, { line }: PolicyMistake): string {
  return line ? `${policy}:${line}` : policy;
}

/** Prints one line, never a stack trace, and sets the exit code. */
export function reportFailure(error: unknown, file = 'paging-lab'): void {
  const ours = !(error instanceof InputError);
  process.exitCode = ours ? OUR_FAULT : BAD_INPUT;
  const line =
    error instanceof PolicyError
      ? locate(placeOfMistake(error.policy, error.mistake), { message: error.mistake.cause })
      : locate(file, ours ? { message: describeFault(error) } : error);
  writeError(`${line}\n`);
}

export function isTerminal(descriptor: number): boolean {
  try {
    // Loading node:tty costs a few milliseconds, which a pipe or a file need not pay.
    return fstatSync(descriptor).isCharacterDevice() && streamOf(descriptor).isTTY;
  } catch {
    // Windows does not describe every handle that it can write to.
    return false;
  }
}

function streamOf(descriptor: number): NodeJS.WriteStream {
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

function writeTo(descriptor: number, text: string | Uint8Array): void {
  // A Windows console reads bytes in its own code page. Node's stream hands it characters, and blocks there too.
  if (process.platform === 'win32' && isTerminal(descriptor)) return void streamOf(descriptor).write(text);
  const bytes = typeof text === 'string' ? Buffer.from(text) : text;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (descriptor === STDERR) return;
      else if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') process.exit();
      else throw new InputError(`Cannot write the output: ${message}`);
    }
  }
}
