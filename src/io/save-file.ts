import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { InputError } from '../base/diagnostic';

/** A file beside `path` that takes its place once it is whole. */
export interface Draft {
  path: string;
  partial: string;
}

/**
 * Writes a file whole or not at all: if `write` fails or the process exits, what was there before is all that is left.
 * A thread that is ended cleans nothing up, so call this on the main one; `write` may hand the draft to another.
 */
export async function replaceWhole(path: string, write: (draft: Draft) => Promise<void>): Promise<void> {
  const partial = `${path}.${process.pid}-${Date.now()}.partial`;
  const discard = () => rmSync(partial, { force: true });
  await explained(path, () => writeFileSync(partial, '', { flag: 'wx' }));
  process.on('exit', discard);
  try {
    await write({ path, partial });
    await explained(path, () => renameSync(partial, path));
  } catch (error) {
    discard();
    throw error;
  } finally {
    process.off('exit', discard);
  }
}

/** It never creates the file, so a writer that starts late cannot bring back a draft that was discarded. */
export function writeDraft({ path, partial }: Draft, chunks: Iterable<string>, signal?: AbortSignal): Promise<void> {
  return explained(path, () => writeFile(partial, chunks, { flag: 'r+', signal }));
}

async function explained(path: string, operation: () => void | Promise<void>): Promise<void> {
  try {
    await operation();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new InputError(`Cannot write ${path}: ${message.replace(/^\w+: |,.*/gs, '')}.`) : error;
  }
}
