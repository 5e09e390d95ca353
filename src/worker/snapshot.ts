import type { Choices, PolicyOutcome } from '../analysis/results';
import type { ServerOutcome } from '../analysis/servers/server-results';
import type { Diagnostic } from '../base/diagnostic';
import type { MetricKind } from '../servers/metrics/metric';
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
  summary?: Summary;
  /** The policies that have finished, without their steps. */
  outcomes: PolicyOutcome[];
  /** The same for a server trace, which has no `outcomes`. */
  serverOutcomes?: ServerOutcome[];
}

export interface Summary {
  format: string;
  requests: number;
  distinct: number;
  skippedLines: number;
  k: number;
  policies: string[];
  seed: string;
  warmup: number;
  /** These three are only for a server trace. */
  metric?: MetricKind;
  hasTasks?: boolean;
  /** Such as `2 servers on a line`. */
  setting?: string;
}

export const READ_OVERRIDES = ['format', 'pageSize', 'column', 'readsOnly'] as const;

/** Choices made in the editor rather than in the trace. */
export type Overrides = Choices & Pick<ReadOptions, (typeof READ_OVERRIDES)[number]>;
