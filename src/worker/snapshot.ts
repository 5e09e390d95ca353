import type { Summary } from '../analysis/model';
import type { ReadAs } from '../analysis/profile-reading';
import type { Choices, Outcome } from '../analysis/results';
import type { Table, TableOptions } from '../analysis/tables';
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
  /** While it is `comparing`: the share that is done of each policy under way. */
  underWay?: Record<string, number>;
  diagnostics: Advised[];
  /** Why it is `invalid` or `crashed`. */
  error?: string;
  /** Its only fault is that it has no requests. */
  isEmpty?: boolean;
  /** Present once the trace has been read, or refused. */
  readAs?: ReadAs;
  /** Present once the trace has been read without error. */
  summary?: TraceSummary;
  /** The policies that have finished, without their steps. */
  outcomes: Outcome[];
  table?: Table;
}

export interface TraceSummary extends Summary {
  skippedLines: number;
  /** Whether it tells its objects' sizes, so that a capacity would mean something. */
  hasSizes: boolean;
}

/** Choices made in the editor rather than in the trace. */
export interface Overrides extends Choices, ReadChoices {
  /** Shapes the snapshot's table. Changing it runs no policy again. */
  table?: TableOptions;
}

/** `undefined` gives a choice back to the trace. A cache has k pages or a capacity, so choosing one clears the other. */
export function withChanges(overrides: Overrides, changes: Overrides): Overrides {
  const isResized = (changes.k ?? changes.capacity) !== undefined;
  const all = { ...overrides, ...(isResized && { k: undefined, capacity: undefined }), ...changes };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

export function changedChoices(before: Overrides, after: Overrides): (keyof Overrides)[] {
  const names = Object.keys({ ...before, ...after }) as (keyof Overrides)[];
  return names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
}
