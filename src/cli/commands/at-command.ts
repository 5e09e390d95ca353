import type { Command } from 'commander';
import { csvLine, reportState } from '../../analysis/reports';
import { succeeded, type PolicyState, type State } from '../../analysis/results';
import { isServerTrace } from '../../analysis/servers/server-directives';
import { StateIndex } from '../../analysis/paging/state';
import { capped, chance, plural } from '../../base/figures';
import { quotePage } from '../../trace/write';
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
import { formatTable } from '../text-table';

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
  const table = formatTable(
    [{ title: 'policy' }, { title: 'miss', align: 'right' }, { title: 'method' }, { title: 'cached (probability)' }],
    rows,
  );
  const ownLayers = policies.map((state) =>
    succeeded(state) && state.layers ? `${state.policy}'s own layers: ${layersText(state.layers)}\n` : '',
  );
  return `${printable(title)} (k = ${k}, format ${format})\nLayers: ${layersText(layers)}\n${ownLayers.join('')}${table}`;
}

function layersText(layers: readonly string[][]): string {
  const texts = layers.map((layer) => capped(layer.map(quotePage), MOST_PAGES_SHOWN).join(','));
  return printable(`(${capped(texts, MOST_PAGES_SHOWN).join(' | ')})`);
}

/** A name is quoted as a trace would quote it, so that it cannot pass for two pages or for a probability. */
function policyCells({ method, miss, missFraction, cached, runs, seed }: PolicyState): string[] {
  const pages = cached.map(({ page, probability, fraction }) =>
    probability === 1 ? quotePage(page) : `${quotePage(page)} (${chance(probability, fraction, 6)})`,
  );
  return [
    miss === null ? '' : chance(miss, missFraction, 6),
    method === 'exact' ? method : `sampled (${plural(runs ?? 0, 'run', String)}, seed ${seed})`,
    capped(pages, MOST_PAGES_SHOWN).join(', '),
  ];
}
