// What commands do with files, beside reading traces.
import { existsSync, readFileSync, statSync, type Stats } from 'node:fs';
import { textOfFile } from '../base/byte-strings';
import { InputError } from '../base/diagnostic';
import { replaceWhole, writeDraft } from '../io/save-file';
import { deferringSignals } from './stop-signals';

const STDIN = 0;

export interface ForceFlag {
  force?: boolean;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // The reader reports a file that cannot be opened.
    return undefined;
  }
}

export function readText(path: string): string {
  try {
    return textOfFile(readFileSync(path === '-' ? STDIN : path));
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${(error as Error).message.replace(/^\w+: |,.*/gs, '')}.`);
  }
}

/** Call this before the work too, which may take a minute. */
export function checkFree(path: string, { force }: ForceFlag): void {
  if (!force && existsSync(path)) throw new InputError(`${path} exists already; add --force to replace it.`);
}

/** Whole, or not at all. */
export function saveText(text: Iterable<string>, path: string, flags: ForceFlag): Promise<void> {
  return deferringSignals((signal) =>
    replaceWhole(path, async (draft) => {
      await writeDraft(draft, text, signal);
      // The file may have appeared meanwhile.
      checkFree(path, flags);
    }),
  );
}
