import { spawnSync } from 'node:child_process';
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(import.meta.url), '../../..');
export const manifest = readJson(join(root, 'package.json'));

export const WINDOWS = process.platform === 'win32';
const PACKAGE_OF_TOOL = { tsc: 'typescript', vsce: '@vscode/vsce' };

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** Runs a program to its end and throws if it fails. Returns its output when `stdio` is 'pipe'. */
export function run(command, args, options = {}) {
  const settings = { cwd: root, stdio: 'inherit', encoding: 'utf8', ...options };
  const { error, status, signal, stdout, stderr } = (WINDOWS ? spawnOnWindows : spawnSync)(command, args, settings);
  if (error) throw error;
  if (status === 0) return stdout;
  throw new Error(`${[command, ...args].join(' ')} failed (${status ?? signal})\n${stdout ?? ''}${stderr ?? ''}`);
}

/** npm and code are batch files, which only cmd.exe can start. */
function spawnOnWindows(command, args, settings) {
  const file = (isAbsolute(command) ? withExtensions(command).find(isExecutable) : findOnPath(command)) ?? command;
  if (!/\.(cmd|bat)$/i.test(file)) return spawnSync(file, args, settings);
  // Quotes do not protect a % from cmd.exe, but it leaves alone one that comes out of a variable.
  const words = [file, ...args].map((word, index) => [`PAGING_LAB_WORD_${index}`, quoteForWindows(word)]);
  const env = { ...(settings.env ?? process.env), ...Object.fromEntries(words) };
  return spawnSync(words.map(([name]) => `%${name}%`).join(' '), { ...settings, env, shell: true });
}

/** Backslashes are doubled where they would otherwise escape a quote. */
export function quoteForWindows(word) {
  return `"${word.replace(/(\\+)(?="|$)/g, '$1$1').replaceAll('"', '""')}"`;
}

/** Runs the command of a development dependency. */
export function runTool(tool, args, options) {
  return run(process.execPath, [toolPath(tool), ...args], options);
}

export function toolPath(tool) {
  const folder = join(root, 'node_modules', PACKAGE_OF_TOOL[tool] ?? tool);
  const { bin } = readJson(join(folder, 'package.json'));
  return join(folder, bin[tool] ?? bin);
}

export function findOnPath(...names) {
  const entries = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const folders = WINDOWS ? entries.map((entry) => entry.replaceAll('"', '')) : entries;
  return names.flatMap((name) => folders.flatMap((folder) => withExtensions(join(folder, name)))).find(isExecutable);
}

function withExtensions(path) {
  return WINDOWS ? [`${path}.exe`, `${path}.cmd`] : [path];
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
