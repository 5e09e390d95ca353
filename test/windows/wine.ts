import { spawn, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureWine } from '../../scripts/lib/wine.mjs';
import { scratchFolder } from '../support/cli';

const { wine, node, env } = ensureWine();

export const windowsPath = (path: string) => `Z:${path.replaceAll('/', '\\')}`;
export const NODE_EXE = windowsPath(node);

/** Runs Node for Windows, with `path` on its PATH. It writes to a file, as it cannot open a pipe from Linux. */
export function windowsNode(args: string[], { cwd = scratchFolder(), path = '' } = {}) {
  const log = join(scratchFolder(), 'output.log');
  const file = openSync(log, 'w');
  const WINEPATH = path && windowsPath(path);
  const { status } = spawnSync(wine, [node, ...args], {
    cwd,
    env: { ...env, WINEPATH },
    stdio: ['ignore', file, file],
  });
  closeSync(file);
  return { status, output: readFileSync(log, 'utf8') };
}

/** Starts it in a console, which Wine makes out of the terminal that `script` provides. */
export function startInConsole(args: string[], cwd = scratchFolder()) {
  const words = [wine, node, ...args].map((word) => `'${word.replaceAll("'", `'\\''`)}'`);
  const command = `stty cols 250 rows 50; exec ${words.join(' ')}`;
  const child = spawn('script', ['-qec', command, '/dev/null'], { cwd, env: { ...env, SHELL: '/bin/sh' } });
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  const ended = new Promise<{ status: number; screen: string }>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, screen }));
  });
  return { type: (keys: string) => child.stdin.write(keys), ended };
}
