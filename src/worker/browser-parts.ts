// The large parts that few traces need. A browser's worker can read no file, so it asks its host for them.
import { InputError } from '../base/diagnostic';
import type { FileContent, FileGiven, FileWanted } from './protocol';

declare const self: { postMessage(message: FileWanted): void };

const files = new Map<string, Promise<FileContent | undefined>>();
const awaited = new Map<string, (content?: FileContent) => void>();
const addresses = new Map<string, string>();

/** `part` is what the user is told is missing, if the host lacks the file. */
export async function fileOfPart(file: string, part: string): Promise<Blob> {
  if (!files.has(file)) {
    files.set(file, new Promise((resolve) => awaited.set(file, resolve)));
    self.postMessage({ wanted: file });
  }
  const content = await files.get(file);
  if (!content) throw new InputError(`${part} is not part of this page. Use the extension or the command line`);
  return new Blob([content], { type: 'text/javascript' });
}

export async function importPart<Module>(file: string, part: string): Promise<Module> {
  const script = await fileOfPart(file, part);
  const address = addresses.get(file) ?? URL.createObjectURL(script);
  addresses.set(file, address);
  return (await import(address)) as Module;
}

export function receiveFile({ given, content }: FileGiven): void {
  awaited.get(given)?.(content);
}
