import type { Summary } from '../analysis/model';
import type { ReadAs } from '../analysis/profile-reading';
import type { Choices, Outcome } from '../analysis/results';
import type { Table } from '../analysis/tables';
import type { Advised } from '../language/editor-advice';
import type { ReadChoices } from '../language/read-choices';

/** What is known about a trace at one moment. It is plain JSON, so the panel gets it as it is. */
export interface Snapshot {
  /** Grows with every edit and every change of choices. Nothing of an older revision is ever mixed in. */
  revision: number;
  /** `idle`: nobody is looking at the results, so they are not being computed. */
  phase: 'reading' | 'idle' | 'comparing' | 'done' | 'invalid' | 'cancelled' | 'crashed';
  /** The share of the phase that is done. */
  progress: number;
  diagnostics: Advised[];
  /** Why it is `invalid` or `crashed`. */
  error?: string;
  /** Its only fault is that it has no requests. */
  isEmpty?: boolean;
  /** Present once the trace has been read, or refused. */
  readAs?: ReadAs;
  /** Present once the trace has been read without error. */
  summary?: Summary & { skippedLines: number };
  /** The policies that have finished, without their steps. */
  outcomes: Outcome[];
  table?: Table;
}

/** Choices made in the editor rather than in the trace. */
export type Overrides = Choices & ReadChoices;
