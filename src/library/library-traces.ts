import { analysisOf } from '../analysis/engine';
import type { Analysis } from '../analysis/model';
import { inspectReading, type Findings } from '../analysis/profile-reading';
import type { Choices, PolicyInfo } from '../analysis/results';
import { InputError, throwFirstError, type Diagnostic } from '../base/diagnostic';
import { columnsForReport, reportData, type ReportData, type ReportOptions } from '../report/report-data';
import type { Reading } from '../trace/reading';
import type { ColumnName, Trace as TraceData } from '../trace/trace';
import { writeTrace } from '../trace/write';
import { engine, engineWith } from './library-engine';
import { forReader, type ReadOptions, type RunChoices } from './library-options';

export interface Trace extends TraceData {
  warnings: Diagnostic[];
}

export interface Inspection extends Findings {
  warnings: Diagnostic[];
}

export type ReportChoices = Omit<Choices, 'sizes' | 'capacities'> & ReportOptions;

/** For `inspect`, and so that an unknown point is reported at its place. */
const readings = new WeakMap<Trace, Reading>();
/** A text can be read again, when a question needs its sizes or times. */
const rereaders = new WeakMap<Trace, (columns: readonly ColumnName[]) => Trace>();

/** Reads text in any text format. Throws an `InputError` at the first error. */
export function parseTrace(text: string, options: ReadOptions = {}): Trace {
  const trace = checked(engine.parse(text, forReader(options)));
  rereaders.set(trace, (columns) => parseTrace(text, { ...options, columns }));
  return trace;
}

/** How a trace was read, and what it holds. A text that is refused throws nothing: the result has the `error`. */
export function inspect(trace: Trace): Inspection;
export function inspect(text: string, options?: ReadOptions): Inspection;
export function inspect(source: Trace | string, options: ReadOptions = {}): Inspection {
  if (typeof source === 'string') return inspected(engine.parse(source, forReader(options)));
  return inspected(readings.get(source) ?? { trace: source, diagnostics: [], skippedLines: 0, candidates: [] });
}

/** The text of a `.trace` that gives the same results. */
export function convert(trace: Trace): string {
  return [...writeTrace(trace)].join('');
}

/** Those for paging, or those for the kind of this trace. With a capacity, those that take sizes. */
export function listPolicies(trace?: Trace, choices?: Pick<Choices, 'k' | 'capacity'>): PolicyInfo[] {
  return engine.listPolicies(trace, choices);
}

export function reportOn(given: Trace, options: ReportChoices): Promise<ReportData> {
  if (options.policies?.some((policy) => typeof policy !== 'string'))
    throw new InputError('A report holds no code of yours, so its policies are ids and not classes');
  const { summary } = analyse(given, options);
  const columns = columnsForReport(given);
  const trace = (columns && rereaders.get(given)?.(columns)) ?? given;
  return reportData({ trace, choices: options, summary, skippedLines: readings.get(given)?.skippedLines }, options);
}

export function inspected(reading: Reading): Inspection {
  const warnings = reading.diagnostics.filter(({ severity }) => severity === 'warning');
  return { ...inspectReading(engine, reading), warnings };
}

export function checked(reading: Reading): Trace {
  const { trace, diagnostics, sourceMap } = reading;
  throwFirstError(diagnostics);
  // Such as that numbers were rounded. Errors wait for a question, whose choices may mend them.
  const doubts = engine.open(trace, { sourceMap }).diagnostics.filter(({ severity }) => severity === 'warning');
  const result = { ...trace, warnings: [...diagnostics, ...doubts] };
  readings.set(result, reading);
  return result;
}

export function analyse(given: Trace, { policies, ...rest }: RunChoices): Analysis {
  const { engine, ids } = engineWith(policies, given);
  const choices = { ...rest, policies: policies && ids };
  const columns = engine.columnsToReread(given, choices);
  const trace = (columns && rereaders.get(given)?.(columns)) ?? given;
  // A policy that lacks its times says so itself, and the others still run.
  if (engine.columnsToReread(trace, { ...choices, policies: [] }))
    throw new InputError(
      'These choices need columns that were not read: pass them to readTraceFile too, as in readTraceFile(path, choices)',
    );
  return analysisOf(engine.open(trace, { choices, sourceMap: readings.get(trace)?.sourceMap }));
}
