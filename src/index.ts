// The library for Node. Whatever it exports must keep working in every later release.
import { createEngine, type OptimalResult } from './analysis/engine';
import type { Choices } from './analysis/results';
import { solve } from './io/load-solver';
import { engineWith, host } from './library/library-engine';
import { forReader, type ReadOptions, type RunChoices } from './library/library-options';
import {
  analyse,
  checked,
  inspected,
  reportOn,
  type Inspection,
  type ReportChoices,
  type Trace,
} from './library/library-traces';
import { pageWith } from './report/report-page';

export * from './library/portable';
export type { ReportChoices };

const engine = createEngine({
  host: {
    ...host,
    solve,
    // Loaded only now, so that all else runs where there is no `node:fs`.
    readFile: async (path, options) => (await import('./io/read-file')).readTraceFile(path, options),
  },
});

/**
 * Streams a file in any format, compression and encoding. Rejects with an `InputError` at the first error. Sizes and
 * times are kept only for choices that need them, so give the `capacity` and the `policies` here too.
 */
export async function readTraceFile(path: string, options: ReadOptions & RunChoices = {}): Promise<Trace> {
  const { engine: planner, ids } = engineWith(options.policies);
  const choices = { ...options, policies: options.policies && ids };
  const reading = forReader(options);
  const read = async (columns: NonNullable<ReadOptions['columns']>) =>
    checked(await engine.read(path, { ...reading, columns }));
  const trace = await read([...(options.columns ?? []), ...planner.columnsFor(choices, reading)]);
  const needed = planner.columnsToReread(trace, choices, reading);
  return needed ? read(needed) : trace;
}

/** As `inspect`, for a file. One that is refused gives its `error`, and as much as could be told. */
export async function inspectFile(path: string, options: ReadOptions = {}): Promise<Inspection> {
  return inspected(await engine.read(path, forReader(options)));
}

/** The best randomized ratio for a server trace's metric and k. After it, `compare` can run `optimal-online`. */
export async function optimal(trace: Trace, choices: Pick<Choices, 'initial'> = {}): Promise<OptimalResult> {
  return engine.optimal(analyse(trace, choices));
}

/** One HTML page that holds the trace, with its keys unless `hideKeys` is set, and shows the whole panel. */
export async function report(trace: Trace, choices: ReportChoices = {}): Promise<string> {
  const { readPage } = await import('./io/page-file');
  return pageWith(await readPage(), { report: await reportOn(trace, choices) });
}
