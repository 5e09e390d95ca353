import type { ReadAs } from '../analysis/profile-reading';
import type { Choices, Outcome } from '../analysis/results';
import { InputError, type Range } from '../base/diagnostic';
import type { Advised } from '../language/editor-advice';
import type { ReadChoices } from '../language/read-choices';
import type { PolicyMistake } from '../own/policy-error';
import type { PolicyFile } from '../own/policy-files';
import type { PackedTrace } from '../trace/pack';
import type { ReadOptions } from '../trace/reading';

/** The work was stopped, by the user or by an edit that made it stale. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

/** A `PolicyError`, as it arrives from another thread. */
export class MistakeInPolicy extends InputError {
  constructor(
    message: string,
    readonly failure: OwnFailure,
  ) {
    super(message);
  }
}

export interface OwnFailure {
  policy: string;
  mistake: PolicyMistake;
}

/** A document's text as UTF-8 in parts, a local file, the content of a file, or the trace that a report holds. */
export type Source = { text: Uint8Array[] } | { path: string } | { bytes: Uint8Array } | { stored: Uint8Array };

export interface PackedReading {
  trace: PackedTrace;
  diagnostics: Advised[];
  skippedLines: number;
  readAs: ReadAs;
}

/** What the queries of one revision work on. */
export interface Material {
  revision: number;
  trace: PackedTrace;
  overrides: Choices & ReadChoices;
  defaults: Choices;
}

export interface ReadJob {
  kind: 'read';
  source: Source;
  options: Omit<ReadOptions, 'progress'>;
  /** They decide which columns are read, unless the options do. */
  choices: Choices;
}

export interface QueryJob {
  kind: 'query';
  name: string;
  params: unknown;
  material?: Material;
  /** The user's own policies, which each thread loads for itself. */
  policyFiles?: readonly PolicyFile[];
  /** With their steps. Within a revision, the list only grows. */
  outcomes?: Outcome[];
}

export type Job = ReadJob | QueryJob;

/** A query as it travels. Without shared memory sending is copying, so a thread is sent each large thing once. */
export interface SentQuery extends Omit<QueryJob, 'material'> {
  /** Without its trace, if that is the last one that the thread was sent. */
  material?: Omit<Material, 'trace'> & { trace?: PackedTrace };
  /** So many of the thread's outcomes still hold, and come before `outcomes`. */
  outcomesKept: number;
}

export interface ToWorker {
  job: ReadJob | SentQuery;
  shared?: {
    /** A busy worker reads no messages, so it is told to stop through this cell. */
    stop: Int32Array;
    /** For the job to reuse. */
    spare: SharedArrayBuffer[];
  };
}

/** How a browser's worker gets a file of dist/. */
export type FileWanted = { wanted: string };
export type FileGiven = { given: string; content?: FileContent };
export type FileContent = string | Uint8Array<ArrayBuffer>;

/** However a job ends, it hands over the buffers that it `added`. */
export type FromWorker =
  { type: 'progress'; done: number; soFar?: unknown } | (Ending & { added: SharedArrayBuffer[] });

export type Ending =
  | { type: 'answer'; result: unknown }
  | { type: 'refusal'; message: string; range?: Range }
  | { type: 'mistake'; message: string; failure: OwnFailure }
  | { type: 'failure'; message: string }
  | { type: 'cancelled' };
