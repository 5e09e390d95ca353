import type { Preview } from '../trace/preview';
import { profileTrace, type Profile } from '../trace/profile';
import type { Candidate, Reading } from '../trace/reading';
import type { Cell } from './csv-lines';
import type { Engine } from './engine';

/** How a file was read, or how far that got. Plain JSON. */
export interface ReadAs extends Preview {
  /** Absent where the content did not decide it. */
  format?: string;
  /** Present where the writes were left out. */
  readsOnly?: boolean;
  /** Why the file was refused. */
  error?: string;
  /** The ways to read a file whose content does not decide. */
  candidates: Candidate[];
}

/** How a file was read, and what it holds. */
export interface Findings extends Omit<ReadAs, 'format'> {
  /** As in the JSON of `run`. A file that was refused has no counts. */
  trace: { format?: string; requests?: number; distinct?: number } & Record<string, Cell>;
  /** Absent if the file was refused, or has tasks in place of requests. */
  profile?: Profile;
}

const NO_PREVIEW: Preview = { fields: [], roles: '', rows: [], skipped: [] };

export function readAs({ trace, diagnostics, candidates, preview = NO_PREVIEW }: Reading): ReadAs {
  const error = diagnostics.find(({ severity }) => severity === 'error')?.message;
  const readsOnly = !!preview.writes && preview.reads === trace.requests.length;
  if (error === undefined) return { format: trace.format, ...preview, ...(readsOnly && { readsOnly }), candidates };
  // A reader that never settled on a format names the language.
  const isDecided = trace.format !== 'trace' || trace.requests.length > 0;
  const { fields, roles, rows } = preview;
  return { ...(isDecided && { format: trace.format }), fields, roles, rows, skipped: [], candidates, error };
}

export function inspectReading(engine: Engine, reading: Reading): Findings {
  const { format, ...rest } = readAs(reading);
  if (rest.error !== undefined) return { trace: { format }, ...rest };
  const { trace } = reading;
  const { length: requests } = trace.requests;
  return {
    trace: engine.open(trace).analysis?.fields.trace ?? { format, requests, distinct: trace.distinct },
    ...rest,
    ...(requests > 0 && { profile: profileTrace(trace) }),
  };
}
