// The work that no peer does, against an earlier release of ours.
import { count, measure, measureInTurn, pagingLab, raceCells, startTable } from './measure.mjs';
import { probe } from './probes.mjs';
import { workload, zipf } from './workloads.mjs';

const COLUMNS = ['work', 'ours', 'released', 'times as fast', 'largest difference in misses'];

export const run = (options) => withNoOptions('run', options);
export const curve = (options) => withNoOptions('curve', options);

function withNoOptions(command, options) {
  const { title, trace, integers } = zipf(options.scale);
  const printRow = startTable(`${command} with no options, ${title}`, COLUMNS);
  printRow('plain integers', ...race([command, integers()], options));
  printRow('as generated, with its @k and @policies', ...race([command, trace], options));
}

export function exact(options) {
  const requests = Math.round(1e5 * options.scale);
  const title = `Exact equitable2 on ${count(requests)} Zipf(0.9) requests over 20·k pages`;
  const printRow = startTable(title, [...COLUMNS, 'largest error of a probability']);
  for (const k of [16, 64, 256]) {
    const trace = workload('zipf', '-n', requests, '--pages', 20 * k, '--exponent', 0.9);
    const cells = race(['run', trace, '-k', k, '-p', 'equitable2', '--method', 'exact'], options);
    printRow(`k = ${k}`, ...cells, JSON.parse(measure(probe('error', trace, k)).stdout).toExponential(1));
  }
}

function race(args, { released, repeat }) {
  const command = pagingLab(...args, '--json');
  const [ours, theirs] = measureInTurn(released ? [command, command.with(1, released)] : [command], repeat);
  return [...raceCells(ours, theirs), theirs ? largestDifference(ours.stdout, theirs.stdout) : ''];
}

/** Throws unless the results agree: within their intervals if they took different runs, else but for rounding. */
function largestDifference(...outputs) {
  const [ours, theirs] = outputs.map((output) => JSON.parse(output).results);
  if (ours.length !== theirs.length) throw new Error(`We give ${ours.length} results, the release ${theirs.length}.`);
  const differences = ours.map(({ policy, k, misses, runs, ci95 }, index) => {
    const other = theirs[index];
    const difference = Math.abs(misses - other.misses);
    if (!(difference <= (runs === other.runs ? 1e-9 * misses : ci95 + other.ci95)))
      throw new Error(`${policy} at k = ${k}: we give ${misses}, the release ${other.misses}.`);
    return { difference, hasSameRuns: runs === other.runs };
  });
  const largest = (hasSameRuns) =>
    Math.max(0, ...differences.filter((one) => one.hasSameRuns === hasSameRuns).map(({ difference }) => difference));
  const withFewerRuns = largest(false) > 0 ? `; ${largest(false).toFixed(0)} with fewer runs` : '';
  return `${Number(largest(true).toPrecision(2))}${withFewerRuns}`;
}
