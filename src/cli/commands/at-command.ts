import type { Command } from 'commander';
import { csvLine, reportState } from '../../analysis/reports';
import { succeeded, type PolicyState, type State } from '../../analysis/results';
import { isServerTrace } from '../../analysis/servers/server-directives';
import { StateIndex } from '../../analysis/state';
import { withInput } from '../input';
import {
  addChoiceOptions,
  addOutputOptions,
  addReadOptions,
  wholeNumber,
  type ChoiceFlags,
  type OutputFlags,
  type ReadFlags,
} from '../options';
import { printable, write, writeAll, writeJson } from '../output';
import { withProgress } from '../progress-line';
import { reportFailures } from '../results-output';
import { showServersAt } from '../servers';
import { capped, decimal, formatTable, shortFraction } from '../text-table';

const MOST_PAGES_SHOWN = 24;

export type AtFlags = ReadFlags & ChoiceFlags & OutputFlags;

export function registerAt(program: Command): void {
  const command = program
    .command('at')
    .description('the state after one request: layers and cache probabilities')
    .argument('<file>', 'a trace, or - for standard input')
    .argument('<request>', 'counted from 1; 0 is the start', wholeNumber);
  addOutputOptions(addReadOptions(addChoiceOptions(command))).action((file: string, request: number, flags: AtFlags) =>
    withInput(file, flags, async (input) => {
      if (isServerTrace(input.trace)) return showServersAt(input, request, flags);
      const setup = input.setupAtOneSize(flags);
      const state = await withProgress('Running', (progress) => new StateIndex(setup).at(request, progress));
      reportFailures(input, setup, state.policies);
      if (flags.json) writeJson({ ...reportState(state), warnings: input.warnings });
      else if (flags.csv) writeAll(stateCsv(state));
      else write(stateText(state, input.trace.format));
    }),
  );
}

function* stateCsv({ request, k, policies }: State): Generator<string> {
  yield csvLine(['request', 'k', 'policy', 'method', 'miss', 'page', 'cached']);
  for (const { policy, method, miss, cached } of policies.filter((state) => succeeded(state))) {
    for (const { page, probability } of cached) yield csvLine([request, k, policy, method, miss, page, probability]);
  }
}

function stateText({ request, page, k, optPays, layers, policies }: State, format: string): string {
  const title =
    page === null ? 'The start' : `Request ${request}: page ${page}, ${optPays ? 'OPT pays' : 'free for OPT'}`;
  const rows = policies.map((state) => [
    state.policy,
    ...(succeeded(state) ? policyCells(state) : ['', `not run: ${state.error}`]),
  ]);
  const shownLayers = capped(
    layers.map((layer) => capped(layer, MOST_PAGES_SHOWN, ',')),
    MOST_PAGES_SHOWN,
    ' | ',
  );
  const table = formatTable(
    [{ title: 'policy' }, { title: 'miss', align: 'right' }, { title: 'method' }, { title: 'cached' }],
    rows,
  );
  return `${printable(title)} (k = ${k}, format ${format})\nLayers: (${printable(shownLayers)})\n${table}`;
}

function policyCells({ method, miss, missFraction, cached, runs, seed }: PolicyState): string[] {
  const pages = cached.map(({ page, probability, fraction }) =>
    probability === 1 ? page : `${page} ${shortFraction(fraction) ?? chance(probability)}`,
  );
  const missed = miss === null ? '' : (shortFraction(missFraction) ?? chance(miss));
  return [
    missed,
    method === 'exact' ? method : `sampled (${runs} runs, seed ${seed})`,
    capped(pages, MOST_PAGES_SHOWN, ', '),
  ];
}

/** Never rounds a mere likelihood to a certainty. */
function chance(probability: number): string {
  if (probability > 0 && probability < 1e-6) return '<0.000001';
  return probability < 1 && probability > 1 - 1e-6 ? '>0.999999' : decimal(probability);
}
