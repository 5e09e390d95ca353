// code-server is the real VS Code workbench and extension host, served to a browser. It is large and needs a Node of
// its own, so it lives in a cache folder.
import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { ensureCached, ensureProgram, QUIET_INSTALL, Unavailable } from '../lib/install.mjs';
import { run } from '../lib/run.mjs';

export const RELEASES = {
  newest: {
    version: '4.139.1',
    node: '24.24.0',
    nativeModules: ['@vscode/spdlog', '@vscode/native-watchdog'],
    testFlags: ['--vscode-option', 'enable-smoke-test-driver'],
  },
  // code-server 4.N carries VS Code 1.N. This one follows `engines.vscode`.
  oldest: {
    version: '4.90.3',
    node: '20.20.1',
    nativeModules: ['@vscode/spdlog', 'native-watchdog', 'argon2'],
    installFlags: ['--legacy-peer-deps'],
  },
};
const RELEASE = RELEASES[process.env.PAGING_LAB_HOST ?? 'newest'];
const NODE_PACKAGE = `node-linux-${process.arch}`;

export const CODE_SERVER_VERSION = RELEASE.version;
/** What makes it run an extension's tests. */
export const TEST_FLAGS = RELEASE.testFlags ?? [];

/** Returns the Node binary and the script that start code-server, installing them if need be. */
export function ensureCodeServer(host) {
  if (process.platform !== 'linux') throw new Unavailable('the browser workbench needs Linux');
  const release = RELEASES[host] ?? RELEASE;
  const folder = ensureCached(`code-server-${release.version}`, {
    works: (folder) => works(folder, release),
    install: (staging, folder) => {
      for (const tool of ['python3', 'make', 'g++']) ensureProgram(tool);
      console.log(`Installing code-server ${release.version} in ${folder} (about a minute and 800 MB).`);
      install(staging, release);
    },
  });
  return layout(folder);
}

function layout(folder) {
  const nodeHome = join(folder, 'node_modules', NODE_PACKAGE);
  const server = join(folder, 'node_modules', 'code-server');
  return {
    nodeHome,
    node: join(nodeHome, 'bin', 'node'),
    entry: join(server, 'out', 'node', 'entry.js'),
    vscode: join(server, 'lib', 'vscode'),
  };
}

function install(folder, { version, node, nativeModules, installFlags = [] }) {
  const { nodeHome, vscode } = layout(folder);
  const packages = [`code-server@${version}`, `${NODE_PACKAGE}@${node}`];
  run('npm', ['install', '--save-exact', ...QUIET_INSTALL, ...packages], { cwd: folder });

  // `npm run` exports this project's settings, which are not meant for another project's install.
  const inherited = Object.entries(process.env).filter(([name]) => name !== 'npm_config_local_prefix');
  const PATH = join(nodeHome, 'bin') + delimiter + process.env.PATH;
  const env = { ...Object.fromEntries(inherited), PATH, npm_config_nodedir: nodeHome };
  run('npm', ['install', '--omit=dev', ...installFlags, ...QUIET_INSTALL], { cwd: vscode, env });
  run('npm', ['rebuild', ...nativeModules], { cwd: vscode, env });
  // This one belongs to the server rather than to VS Code, and would otherwise be downloaded.
  if (nativeModules.includes('argon2'))
    run('npm', ['rebuild', 'argon2'], { cwd: folder, env: { ...env, npm_config_build_from_source: 'true' } });
}

/** The native modules are built last, so an install in which they load was finished. */
function works(folder, { nativeModules }) {
  const { node, entry, vscode } = layout(folder);
  const check = `fs.accessSync(${JSON.stringify(entry)}); ${JSON.stringify(nativeModules)}.forEach(require)`;
  return spawnSync(node, ['-e', check], { cwd: vscode }).status === 0;
}
