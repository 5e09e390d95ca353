import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../lib/run.mjs';
import { median } from './summary.mjs';

export const folder = join(root, 'out', 'bench');
mkdirSync(folder, { recursive: true });

const GNU_TIME = '/usr/bin/time';
const hasGnuTime = process.platform === 'linux' && existsSync(GNU_TIME);
// Loading extra certificates can double Node's start-up, which has nothing to do with us.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export function pagingLab(...args) {
  return [process.execPath, join(root, 'dist', 'cli.js'), ...args.map(String)];
}

/** The wall time of a whole process, and its peak resident memory where GNU time can tell. */
export function measure(command) {
  const [program, ...args] = hasGnuTime ? [GNU_TIME, '-f', '%M', ...command] : command;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const milliseconds = performance.now() - start;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error?.message ?? stderr}`);
  return { milliseconds, stdout, megabytes: hasGnuTime ? (Number(/\d+\s*$/.exec(stderr)) * 1024) / 1e6 : NaN };
}

/** Runs the commands in turn, so that a busy moment costs them all alike, and returns each one's medians. */
export function measureInTurn(commands, repeat) {
  const rounds = Array.from({ length: repeat }, () => commands.map(measure));
  return commands.map((_, index) => {
    const runs = rounds.map((round) => round[index]);
    const medianOf = (key) => median(runs.map((run) => run[key]));
    return { milliseconds: medianOf('milliseconds'), megabytes: medianOf('megabytes'), stdout: runs[0].stdout, runs };
  });
}

/** Prints a Markdown table's head, and returns the function that prints a row. */
export function startTable(title, columns) {
  const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
  return printRow;
}

export function seconds({ milliseconds }) {
  return `${(milliseconds / 1000).toFixed(2)} s`;
}

export function timeAndMemory(measured) {
  return `${seconds(measured)}, ${measured.megabytes.toFixed(0)} MB`;
}

/** The cells of a row: ours, theirs if there is any, and how many times as fast ours is. */
export function raceCells(ours, theirs) {
  if (!theirs) return [timeAndMemory(ours), '', ''];
  return [timeAndMemory(ours), timeAndMemory(theirs), (theirs.milliseconds / ours.milliseconds).toFixed(1)];
}

export const count = (value) => value.toLocaleString('en-US');

/** A file that `write` makes once, and that is then kept. */
export function kept(path, write) {
  if (existsSync(path)) return path;
  write(`${path}.partial`);
  renameSync(`${path}.partial`, path);
  return path;
}
