import type { Summary } from '../analysis/model';
import type { Choices, Outcome } from '../analysis/results';
import type { Table } from '../analysis/tables';
import type { Diagnostic } from '../base/diagnostic';
import type { Candidate, ReadOptions } from '../trace/reading';

/** What is known about a trace at one moment. It is plain JSON, so the panel gets it as it is. */
export interface Snapshot {
  /** Grows with every edit and every change of choices. Nothing of an older revision is ever mixed in. */
  revision: number;
  /** `idle`: nobody is looking at the results, so they are not being computed. */
  phase: 'reading' | 'idle' | 'comparing' | 'done' | 'invalid' | 'cancelled' | 'crashed';
  /** The share of the phase that is done. */
  progress: number;
  diagnostics: Diagnostic[];
  /** Why it is `invalid` or `crashed`. */
  error?: string;
  /** Its only fault is that it has no requests. */
  isEmpty?: boolean;
  formatCandidates?: Candidate[];
  /** Present once the trace has been read without error. */
  summary?: Summary & { skippedLines: number };
  /** The policies that have finished, without their steps. */
  outcomes: Outcome[];
  table?: Table;
}

export const READ_OVERRIDES = ['format', 'pageSize', 'column', 'readsOnly'] as const;

/** Choices made in the editor rather than in the trace. */
export type Overrides = Choices & Pick<ReadOptions, (typeof READ_OVERRIDES)[number]>;
