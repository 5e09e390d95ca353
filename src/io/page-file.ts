import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The playground, which the build puts beside every bundle. */
export function readPage(): Promise<string> {
  return readFile(join(__dirname, 'paging-lab.html'), 'utf8');
}
