import { byteSize } from '../analysis/capacities';
import { cellsOf, csvLine } from '../analysis/csv-lines';
import type { Analysis } from '../analysis/model';
import { cacheSizeOf, succeeded, withOpt, withoutSteps, type Outcome } from '../analysis/results';
import { InputError } from '../base/diagnostic';
import { printable } from '../base/printable';
import { withFigureColumns, type FigureOptions } from '../library/added-figures';
import type { Input } from './input';
import type { OutputFlags } from './options';
import { write } from './output';

const STEPS_PER_PIECE = 4096;
const NAME_WIDTH = 12;
const METHOD_LABELS = { exact: '', sampled: ' (sampled)', bounds: ' (upper bound)' };

/** A table adds OPT as the yardstick. That does not ask for its slow bounds, as naming it does. */
export function policiesToShow({ summary, fields }: Analysis, flags: OutputFlags & FigureOptions): string[] {
  if (flags.hitRatio && !fields.resultColumns.includes('missRatio'))
    throw new InputError('Only a cache has a hit ratio, and this is a server trace');
  return flags.json || flags.csv ? summary.policies : withOpt(summary.policies);
}

export function writeHeading({ file }: Input, { fields }: Analysis): void {
  write(`${printable(file)}: ${fields.heading}\n`);
}

export function traceJson({ file }: Input, { fields }: Analysis): object {
  return { file, ...fields.trace };
}

/** One line, in pieces, because the steps of a long trace do not fit in a string. */
export function* resultsJson(
  input: Input,
  analysis: Analysis,
  outcomes: readonly Outcome[],
  extra: object = {},
): Generator<string> {
  yield `{"trace":${JSON.stringify(traceJson(input, analysis))},"results":[`;
  for (const [index, outcome] of outcomes.entries()) {
    const steps = succeeded(outcome) ? outcome.steps : undefined;
    const fields = JSON.stringify(withoutSteps(outcome));
    yield `${index > 0 ? ',' : ''}${steps ? `${fields.slice(0, -1)},"steps":[` : fields}`;
    if (!steps) continue;
    for (let start = 0; start < steps.length; start += STEPS_PER_PIECE)
      yield `${start > 0 ? ',' : ''}${steps.subarray(start, start + STEPS_PER_PIECE).join()}`;
    yield ']}';
  }
  yield `],${JSON.stringify({ ...extra, warnings: input.warnings }).slice(1)}\n`;
}

/** The heading, and then a line for each outcome. */
export function* resultsCsv(
  { file }: Input,
  { fields }: Analysis,
  outcomes: readonly Outcome[],
  options: FigureOptions,
): Generator<string> {
  const { trace, traceColumns } = fields;
  const resultColumns = withFigureColumns(fields.resultColumns, options);
  yield csvLine(['file', ...traceColumns, ...resultColumns]);
  for (const outcome of outcomes)
    yield csvLine([file, ...cellsOf(trace, traceColumns), ...cellsOf(outcome, resultColumns)]);
}

/** The heading, and then a line for each policy and request. */
export function* stepsCsv({ file }: Input, analysis: Analysis, outcomes: readonly Outcome[]): Generator<string> {
  const { request, step } = analysis.fields;
  yield csvLine([
    'file',
    'policy',
    analysis.summary.capacity ? 'capacity' : 'k',
    'method',
    'request',
    request.column,
    step.column,
  ]);
  for (const { policy, method, steps = [], ...size } of outcomes.filter(succeeded)) {
    for (let i = 0; i < steps.length; i++)
      yield csvLine([file, policy, cacheSizeOf(size), method, i + 1, analysis.requestName(i + 1), steps[i]]);
  }
}

/** Streams, so the widths are fixed in advance. */
export function* stepsTable(analysis: Analysis, outcomes: readonly Outcome[]): Generator<string> {
  const { summary, fields } = analysis;
  const results = outcomes.filter(succeeded);
  const severalSizes = results.some((result) => cacheSizeOf(result) !== cacheSizeOf(results[0]));
  const titles = results.map(({ policy, k, capacity, method }) => {
    const size = capacity ? ` ${byteSize(capacity)}` : ` k=${k}`;
    return printable(`${policy}${severalSizes ? size : ''}${METHOD_LABELS[method]}`).padStart(9);
  });
  const numberWidth = Math.max(7, String(summary.requests).length);
  const line = (number: string, name: string, cells: string[]) =>
    `${number.padStart(numberWidth)}  ${name.padEnd(NAME_WIDTH)}  ${cells.join('  ')}\n`;
  yield `\n${line('request', fields.request.title, titles)}`;
  for (let i = 0; i < summary.requests; i++) {
    const cells = results.map(({ steps = [] }, column) => fields.step.text(steps[i]).padStart(titles[column].length));
    yield line(String(i + 1), printable(analysis.requestName(i + 1)), cells);
  }
}
