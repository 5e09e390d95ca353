import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.mjs';

let scratch;

/** A folder that lasts as long as the test process. */
export function scratchFolder(): string {
  if (!scratch) {
    // The system's name for it may be a link (macOS) or a short name (Windows).
    scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'paging-lab-')));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  }
  return scratch;
}

export function scratchFile(name, content) {
  writeFileSync(join(scratchFolder(), name), content);
  return join(scratchFolder(), name);
}

let built = false;

/** A file of dist/, built from the source as it is now. */
export function builtFile(name): string {
  if (!built) {
    const { status, stderr } = spawnSync(process.execPath, ['scripts/build.mjs', '--no-types'], { cwd: root });
    if (status !== 0) throw new Error(String(stderr));
  }
  built = true;
  return join(root, 'dist', name);
}

/** Runs `paging-lab` in the scratch folder. */
export function cli(args: string[], input: string | Uint8Array = '') {
  const options = { input, cwd: scratchFolder(), encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtFile('cli.js'), ...args], options);
  return { status, stdout, stderr };
}
