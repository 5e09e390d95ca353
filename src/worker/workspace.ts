import { analysisOf, createEngine, type Engine, type Host } from '../analysis/engine';
import { CONTROLS } from '../analysis/model';
import { readAs } from '../analysis/profile-reading';
import type { Query, QueryContext } from '../analysis/query';
import { succeeded } from '../analysis/results';
import { joinBytes } from '../base/byte-strings';
import { InputError } from '../base/diagnostic';
import { plainMemory, type Memory } from '../base/memory';
import type { Progress } from '../base/progress';
import { readTraceBytes } from '../io/read-bytes';
import { inEditorTerms } from '../language/editor-advice';
import { undecodedText } from '../language/undecoded';
import { restoreTrace } from '../report/stored-trace';
import { packTrace, unpackTrace } from '../trace/pack';
import type { Reading } from '../trace/reading';
import type { SourceMap } from '../trace/source-map';
import { Belongings } from './belongings';
import type { PackedReading, QueryJob, ReadJob, ToWorker } from './protocol';
import { QUERIES, type QueryName } from './queries';

/** What one worker remembers between jobs: the source map of the text it read, and the latest revision's memos. */
export class Workspace {
  private sourceMap?: SourceMap;
  private revision?: number;
  private readonly memos = new Map<string, unknown>();
  /** Each job brings its own, while an analysis lasts for many jobs. */
  private memory = plainMemory;
  private readonly belongings = new Belongings();
  private readonly engine: Engine;

  constructor(host: Omit<Host, 'memory'>) {
    this.engine = createEngine({ host: { ...host, memory: { allocate: (bytes) => this.memory.allocate(bytes) } } });
  }

  async perform(job: ToWorker['job'], progress: Progress, memory: Memory): Promise<unknown> {
    this.memory = memory;
    if (job.kind === 'query') return this.answer(this.belongings.restore(job), progress);
    this.memos.clear();
    const reading = await this.read(job, progress);
    const { trace, skippedLines } = reading;
    const diagnostics = reading.diagnostics.map(inEditorTerms);
    return { trace: packTrace(trace), diagnostics, skippedLines, readAs: readAs(reading) } satisfies PackedReading;
  }

  private async read({ source, options: given, choices }: ReadJob, progress: Progress): Promise<Reading> {
    const options = { ...given, columns: given.columns ?? this.engine.columnsFor(choices, given) };
    this.sourceMap = undefined;
    if ('path' in source) return this.engine.read(source.path, { ...options, progress });
    if ('stored' in source) return restoreTrace(source.stored, this.memory);
    if ('bytes' in source) return readTraceBytes(source.bytes, { ...options, progress, memory: this.memory });
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(joinBytes(source.text));
    const parsed = this.engine.parse(text, { ...options, progress });
    this.sourceMap = parsed.sourceMap;
    return { ...parsed, diagnostics: [...parsed.diagnostics, ...undecodedText(text)] };
  }

  private async answer(job: QueryJob, progress: Progress): Promise<unknown> {
    const { name, params, material, policyFiles = [] } = job;
    if (!material || material.revision !== this.revision) this.memos.clear();
    this.revision = material?.revision;
    // Loaded anew for each revision, since a mistake on the last may have ruined a policy's sandbox.
    const engine = await this.memo('engine', () => this.engine.withPolicyFiles(policyFiles));
    const query = QUERIES[name as QueryName] as Query<unknown, unknown>;
    const context = this.contextFor(job, engine, progress);
    if (query.needs !== 'nothing' && material) {
      const { policies, initial } = material.overrides;
      await this.memo('prepared', () => engine.prepare(context.trace, { choices: { policies, initial } }));
    }
    return query.answer(context, params);
  }

  private readonly memo = <Value>(key: string, create: () => Value): Value => {
    if (!this.memos.has(key)) this.memos.set(key, create());
    return this.memos.get(key) as Value;
  };

  private contextFor({ material, outcomes = [] }: QueryJob, engine: Engine, progress: Progress): QueryContext {
    const { memo, sourceMap } = this;
    return {
      ...{ engine, memo, progress, sourceMap },
      outcomes: new Map(outcomes.map((outcome) => [outcome.policy, outcome])),
      get trace() {
        if (!material) throw new InputError('Open a trace first.');
        return memo('trace', () => unpackTrace(material.trace));
      },
      get settled() {
        const choices = { ...material?.overrides };
        // An edit may have given the trace to a model that has no such control.
        const { controls } = engine.modelOf(this.trace, choices);
        for (const name of CONTROLS) if (!controls.includes(name)) delete choices[name];
        if (!controls.includes('k')) delete choices.capacity;
        return memo('settled', () => engine.open(this.trace, { choices, defaults: material?.defaults, sourceMap }));
      },
      get analysis() {
        const analysis = analysisOf(this.settled);
        for (const result of outcomes.filter(succeeded)) analysis.adopt?.(result);
        return analysis;
      },
    };
  }
}
