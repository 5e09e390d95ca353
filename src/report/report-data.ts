import type { Summary } from '../analysis/model';
import type { Choices } from '../analysis/results';
import { InputError } from '../base/diagnostic';
import { count } from '../base/figures';
import { pathsAmong } from '../language/named-policies';
import type { ColumnName, Trace } from '../trace/trace';
import { renamed, withNumbers, withoutFiles } from './shared-trace';
import { storeTrace } from './stored-trace';

/** All that tells a report from the playground. */
export interface ReportData {
  name: string;
  /** A stored trace, in base64. */
  trace: string;
  choices: Choices;
  hasKeys: boolean;
  /** How many of the author's own policies were left out. */
  leftOut: number;
}

export interface ReportOptions {
  /** The report's heading. It is not used with `hideKeys`, since a file's name may tell as much as a key. */
  name?: string;
  /** Replace the keys with numbers. */
  hideKeys?: boolean;
}

interface Subject {
  trace: Trace;
  choices: Choices;
  /** Of the trace under those choices. */
  summary: Summary;
  skippedLines?: number;
}

/** A browser may need a copy of the trace for each of its threads. */
const MOST_REQUESTS = 5_000_000;
const MOST_KEY_LETTERS = 100_000_000;
const MOST_MEGABYTES = 50;

/** Those to read a trace again with, if it lacks any: the report's reader may make other choices than its author. */
export function columnsForReport({ availableColumns = [], columns = {} }: Trace): ColumnName[] | undefined {
  // Costs are on whenever their column is there.
  const wanted = availableColumns.filter((name) => name !== 'cost' || columns.cost);
  return wanted.every((name) => columns[name]) ? undefined : wanted;
}

export async function reportData(subject: Subject, { name, hideKeys = false }: ReportOptions): Promise<ReportData> {
  const { summary, skippedLines = 0 } = subject;
  if (summary.requests > MOST_REQUESTS)
    throw tooLarge(`${count(MOST_REQUESTS)} requests, and this trace has ${count(summary.requests)}`);
  if (hideKeys && summary.setting)
    throw new InputError(`The keys cannot be replaced: with ${summary.setting}, they are part of the problem`);
  if (!hideKeys && keyLetters(subject.trace) > MOST_KEY_LETTERS)
    throw tooLarge(`${count(MOST_KEY_LETTERS)} letters of keys, unless they are replaced with numbers`);

  const shared = withoutFiles({ trace: subject.trace, choices: onlyChoices(subject.choices) });
  // A stored trace need not know a key's other spellings.
  const { trace, choices } = hideKeys
    ? withNumbers(shared)
    : renamed(shared, (key) => shared.trace.names.normalize(key));
  const stored = await storeTrace(trace, skippedLines);
  const megabytes = Math.ceil(stored.length / 2 ** 20);
  if (megabytes > MOST_MEGABYTES) throw tooLarge(`${MOST_MEGABYTES} MB, and this trace packs into ${megabytes} MB`);
  return {
    name: (!hideKeys && name) || 'Trace',
    trace: toBase64(stored),
    choices,
    hasKeys: !hideKeys,
    leftOut: summary.policies.filter((id) => pathsAmong([id]).length > 0).length,
  };
}

function tooLarge(limit: string): InputError {
  return new InputError(`A report holds at most ${limit}; share a plot instead, as with paging-lab run --plot F.svg`);
}

/** Callers have these among flags and options of reading, which may name files and fields. */
function onlyChoices(given: Choices): Choices {
  const { k, capacity, sizeChange, policies, initial, seed, method, runs, warmup, predictor } = given;
  return { k, capacity, sizeChange, policies, initial, seed, method, runs, warmup, predictor };
}

function keyLetters({ names, distinct }: Trace): number {
  let letters = 0;
  for (let page = 0; page < distinct; page++) letters += names.nameOf(page).length;
  return letters;
}

function toBase64(bytes: Uint8Array): string {
  const step = 3 * 4096;
  let text = '';
  for (let at = 0; at < bytes.length; at += step) text += btoa(String.fromCharCode(...bytes.subarray(at, at + step)));
  return text;
}
