import { withoutSteps, type Choices, type Outcome } from '../analysis/results';
import { InputError, type Diagnostic } from '../base/diagnostic';
import { policyPaths, refusalWarnings } from '../language/named-policies';
import { readChoicesIn } from '../language/read-choices';
import type { PolicyFile } from '../own/policy-files';
import { READING_OPTIONS } from '../trace/reading-options';
import type { ColumnName } from '../trace/trace';
import { Lane, type CallOptions } from './lane';
import { pause } from './pause';
import { Cancelled, type Material, type PackedReading, type Source } from './protocol';
import type { QueryName, QueryParams, QueryResult } from './queries';
import { ROUTES } from './routes.data';
import type { Overrides, Snapshot } from './snapshot';
import type { ThreadHost } from './thread-host';

/** Where a live analysis gets its input, anew for every revision. */
export interface Feed {
  source(signal: AbortSignal): Promise<Source>;
  overrides(): Overrides;
  defaults(): Choices;
  /** The text of each, or why it may not run. */
  policyFiles(paths: string[]): Promise<PolicyFile[]>;
}

/** Keeps a snapshot in step with a changing trace. All the work is done on threads of its own. */
export class LiveAnalysis {
  snapshot: Snapshot = { revision: 0, phase: 'idle', progress: 0, diagnostics: [], outcomes: [] };
  private readonly lanes = new Map<string, Lane>();
  /** Aborted when the revision ends. */
  private revision = new AbortController();
  private comparison?: AbortController;
  /** Absent while asleep. */
  private settled?: Promise<void>;
  private reading?: PackedReading;
  private material?: Material;
  private policyFiles: PolicyFile[] = [];
  private outcomes: Outcome[] = [];
  private wantsResults = false;
  /** The shared memory of the reading, and of the first policy, the second and so on. Each revision reuses it. */
  private readonly buffers = new Map<'reading' | number, SharedArrayBuffer[]>();

  constructor(
    private readonly threads: ThreadHost,
    private readonly feed: Feed,
    private readonly onChange: () => void,
  ) {}

  /** Starts a new revision and cancels all work on the last. A pause lets a burst of keystrokes pass first. */
  refresh(changed: 'source' | 'choices', pauseMilliseconds = 0): void {
    this.endRevision();
    if (changed === 'source') this.reading = undefined;
    const { signal } = this.revision;
    this.settled = this.settle(signal, pauseMilliseconds).catch((error: Error) => this.fail(error, signal));
    this.replace({ phase: 'reading' });
  }

  /** Does no more again than these changes of the feed's overrides call for. */
  reconsider(changed: readonly (keyof Overrides)[]): void {
    if (changed.length === 0) return;
    if (changed.every((name) => name === 'table')) void this.reshapeTable();
    else this.refresh(READING_OPTIONS.some(({ name }) => changed.includes(name)) ? 'source' : 'choices');
  }

  /** Lays out the results so far by the latest options of the table. */
  async reshapeTable(): Promise<void> {
    this.onChange();
    const { signal } = this.revision;
    await this.settled;
    if (signal.aborted || !this.snapshot.summary) return;
    await this.ask('text', 'resultsTable', this.feed.overrides().table).then(
      (table) => signal.aborted || this.update({ table }),
      (error: Error) => this.fail(error, signal),
    );
  }

  /** Results are computed only while someone looks at them. */
  showResults(wanted: boolean): void {
    this.wantsResults = wanted;
    if (wanted && !this.settled) this.refresh('source');
    else if (wanted && this.snapshot.phase === 'idle') this.compare();
  }

  /** Waits for the trace to be read. Rejects with `Cancelled` if it changes before the answer is there. */
  async query<Name extends QueryName>(
    name: Name,
    params: QueryParams<Name>,
    options: CallOptions = {},
  ): Promise<QueryResult<Name>> {
    const { lane, needs } = ROUTES[name];
    if (needs === 'nothing')
      return this.lane(lane).run({ kind: 'query', name, params, policyFiles: this.policyFiles }, options);
    if (!this.settled) this.refresh('source');
    const { signal } = this.revision;
    await this.settled;
    if (signal.aborted) throw new Cancelled();
    const { summary, error = 'The trace has not been read.' } = this.snapshot;
    if (!this.material || (needs === 'trace' && !summary)) throw new InputError(error);
    return this.ask(lane, name, params, options);
  }

  cancel(): void {
    const { phase } = this.snapshot;
    if (phase === 'reading') this.endRevision();
    this.comparison?.abort();
    if (phase === 'reading' || phase === 'comparing') this.update({ phase: 'cancelled' });
  }

  /** Frees the threads and the trace. The next question wakes it. */
  sleep(): void {
    if (!this.settled) return;
    this.endRevision();
    for (const lane of this.lanes.values()) lane.stop();
    this.buffers.clear();
    this.settled = this.reading = undefined;
    this.replace({ phase: 'idle', diagnostics: this.snapshot.diagnostics });
  }

  private async settle(signal: AbortSignal, pauseMilliseconds: number): Promise<void> {
    await pause(pauseMilliseconds, signal);
    // A job of the last revision that is still running would write into this one's memory.
    await Promise.all([...this.lanes.values()].map(({ quiet }) => quiet));
    signal.throwIfAborted();
    const reading = await this.gather(signal);
    const settled = await this.ask('text', 'settle', this.feed.overrides().table);
    signal.throwIfAborted();

    const refusals = refusalWarnings(reading.trace, this.policyFiles);
    const diagnostics = [...reading.diagnostics, ...settled.diagnostics, ...refusals];
    const { readAs } = reading;
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0 || !settled.summary) {
      const isEmpty = errors.length === 1 && errors[0].code === 'no-requests';
      return this.update({ phase: 'invalid', diagnostics, error: errors[0].message, isEmpty, readAs });
    }
    this.snapshot = {
      ...this.snapshot,
      diagnostics,
      readAs,
      table: settled.table,
      summary: { ...settled.summary, skippedLines: reading.skippedLines },
    };
    if (this.wantsResults) this.compare();
    else this.update({ phase: 'idle' });
  }

  /** Makes the revision's material. The trace is read again if its directives or new choices need another column. */
  private async gather(signal: AbortSignal, columns?: ColumnName[]): Promise<PackedReading> {
    const overrides = this.feed.overrides();
    const options = { ...readChoicesIn(overrides), columns };
    const onProgress = (progress: number) => this.update({ progress });
    const reading =
      this.reading ??
      (await this.lane('text').run<PackedReading>(
        { kind: 'read', source: await this.feed.source(signal), options, choices: overrides },
        { signal, onProgress, buffers: this.buffersOf('reading') },
      ));
    signal.throwIfAborted();
    this.reading = reading;
    const defaults = this.feed.defaults();
    const policyFiles = await this.feed.policyFiles(policyPaths(reading.trace, overrides, defaults));
    signal.throwIfAborted();
    this.policyFiles = policyFiles;
    this.material = { revision: this.snapshot.revision, trace: reading.trace, overrides, defaults };
    // The settings' policies may be the ones that run.
    const isNamed = reading.trace.directives.some(({ name }) => name === 'policies');
    const choices = { policies: isNamed ? undefined : defaults.policies, ...overrides };
    const lacking = columns ? undefined : await this.ask('text', 'columnsToReread', choices);
    signal.throwIfAborted();
    if (!lacking) return reading;
    this.reading = undefined;
    return this.gather(signal, lacking);
  }

  /** Each result is shown as it comes. */
  private compare(): void {
    const { signal } = (this.comparison = new AbortController());
    const agenda = [...(this.snapshot.summary?.agenda ?? [])];
    const all = agenda.flat();
    const shares = new Map<string, number>();
    const advance = (policy: string, done: number) => ({
      progress: [...shares.set(policy, done).values()].reduce((sum, share) => sum + share) / all.length,
      underWay: Object.fromEntries([...shares].filter(([, share]) => share < 1)),
    });

    const evaluate = async (lane: string, policy: string) => {
      const onProgress = (done: number) => this.update(advance(policy, done));
      const buffers = this.buffersOf(all.indexOf(policy));
      const outcome = await this.ask(lane, 'evaluate', { policy }, { signal, onProgress, buffers });
      signal.throwIfAborted();
      const outcomes = (this.outcomes = [...this.outcomes, outcome]).map(withoutSteps);
      const table = await this.ask('text', 'resultsTable', this.feed.overrides().table, { signal });
      signal.throwIfAborted();
      const phase = outcomes.length === all.length ? 'done' : 'comparing';
      this.update({ phase, ...advance(policy, 1), outcomes, table });
    };
    const work = async (lane: string) => {
      for (let policies; (policies = agenda.shift());) for (const policy of policies) await evaluate(lane, policy);
    };
    for (let thread = 0; thread < this.threads.comparing; thread++)
      work(`compare ${thread}`).catch((error: Error) => this.fail(error, signal));
    this.update({ phase: 'comparing', progress: 0 });
  }

  private ask<Name extends QueryName>(
    lane: string,
    name: Name,
    params: QueryParams<Name>,
    { signal, ...options }: CallOptions = {},
  ) {
    const { material, outcomes, policyFiles, revision } = this;
    const either = signal ? AbortSignal.any([signal, revision.signal]) : revision.signal;
    return this.lane(lane).run<QueryResult<Name>>(
      { kind: 'query', name, params, material, outcomes, policyFiles },
      { ...options, signal: either },
    );
  }

  private buffersOf(purpose: 'reading' | number): SharedArrayBuffer[] {
    const buffers = this.buffers.get(purpose) ?? [];
    this.buffers.set(purpose, buffers);
    return buffers;
  }

  private lane(name: string): Lane {
    // Only the text lane remembers something that cannot be sent again.
    const onLost = name === 'text' ? (error: Error) => this.fail(error) : undefined;
    const priority = name.startsWith('compare') ? 'background' : 'normal';
    const lane = this.lanes.get(name) ?? new Lane(this.threads, { onLost, priority });
    this.lanes.set(name, lane);
    return lane;
  }

  private fail(error: Error, signal?: AbortSignal): void {
    if (signal?.aborted) return;
    this.endRevision();
    this.reading = undefined;
    if (!(error instanceof InputError)) return this.replace({ phase: 'crashed', error: error.message });
    const diagnostic: Diagnostic = { severity: 'error', message: error.message, range: error.range };
    this.replace({ phase: 'invalid', error: error.message, diagnostics: [diagnostic] });
  }

  private endRevision(): void {
    this.comparison?.abort();
    this.revision.abort();
    this.revision = new AbortController();
    this.material = undefined;
    this.outcomes = [];
  }

  private replace(fields: Partial<Snapshot> & Pick<Snapshot, 'phase'>): void {
    this.snapshot = { revision: this.snapshot.revision + 1, progress: 0, diagnostics: [], outcomes: [], ...fields };
    this.onChange();
  }

  private update(changes: Partial<Snapshot>): void {
    this.snapshot = { ...this.snapshot, ...changes };
    this.onChange();
  }
}
