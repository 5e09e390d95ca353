// Desktop VS Code as a host for tests. Its library is imported late, since it may not be installed yet.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { manifest, quoteForWindows, root, WINDOWS } from '../lib/run.mjs';

const VERSIONS = { newest: 'stable', oldest: manifest.engines.vscode.replace(/^\D+/, '') };

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The `path` of the 'newest' or the 'oldest' VS Code that we support, or else the `obstacle`. */
export async function findDesktop(host) {
  if (host === 'newest' && process.env.PAGING_LAB_VSCODE) return { path: process.env.PAGING_LAB_VSCODE };
  if (!hasDisplay()) return { obstacle: 'there is no display' };
  const { downloadAndUnzipVSCode } = await import('@vscode/test-electron');
  try {
    const path = await downloadAndUnzipVSCode(VERSIONS[host]);
    // On macOS the program was renamed in VS Code 1.110, and the library's releases that know this need Node 22.
    return { path: existsSync(path) ? path : join(dirname(path), 'Code') };
  } catch (error) {
    return { obstacle: `VS Code could not be downloaded (${error.message ?? error})` };
  }
}

/** Calls a script's `run()` inside the extension host, with the extension loaded. Returns the exit code. */
export async function runOnDesktop(vscodeExecutablePath, script, workspace) {
  const { runTests } = await import('@vscode/test-electron');
  // On Windows the library joins its arguments into a command line without quoting them.
  const word = WINDOWS ? quoteForWindows : String;
  // The profile holds a socket, whose path may have only 103 characters on macOS.
  const profile = mkdtempSync(join(tmpdir(), 'paging-lab-'));
  const folders = [`--user-data-dir=${word(profile)}`, `--extensions-dir=${word(join(profile, 'extensions'))}`];
  try {
    return await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: word(root),
      extensionTestsPath: word(script),
      // A process that an extension started has this, and it would turn VS Code into plain Node.
      extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
      launchArgs: [word(workspace), '--disable-extensions', ...folders],
    });
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
