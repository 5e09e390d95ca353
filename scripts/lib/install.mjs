import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findOnPath, manifest, readJson, root, run } from './run.mjs';

export const QUIET_INSTALL = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];

/** This machine lacks something that we cannot install. Tests that need it are skipped, with this message. */
export class Unavailable extends Error {}

/** Runs `npm ci` unless every dependency is already there at its pinned version. */
export function ensureDependencies() {
  const installed = ([name, version]) => {
    const path = join(root, 'node_modules', name, 'package.json');
    return existsSync(path) && readJson(path).version === version;
  };
  if (!Object.entries(manifest.devDependencies).every(installed))
    run('npm', ['ci', '--include=dev', '--ignore-scripts']);
}

/** Returns the path of a program, installing the Debian package of the same name if we are allowed to. */
export function ensureProgram(name, ...alternatives) {
  const found = findOnPath(name, ...alternatives);
  if (found) return found;
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) throw new Unavailable(`${name} is not on PATH`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-y', '-qq', name], { env });
  return findOnPath(name);
}

export function ensureChromium() {
  return process.env.PAGING_LAB_CHROMIUM ?? ensureProgram('chromium', 'chromium-browser', 'google-chrome');
}

/** Returns a folder outside the project, in which `install` has been run unless `works` holds there already. */
export function ensureCached(name, { works, install }) {
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'paging-lab');
  const folder = join(cache, name);
  if (works(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  // An interrupted install never appears under the final name.
  const staging = mkdtempSync(`${folder}.partial-`);
  try {
    writeFileSync(join(staging, 'package.json'), '{"private":true}');
    install(staging, folder);
    if (!works(staging)) throw new Error(`${name} was installed but does not work.`);
    rmSync(folder, { recursive: true, force: true });
    renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}
