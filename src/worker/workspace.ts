import { analysisOf, createEngine } from '../analysis/engine';
import { CONTROLS } from '../analysis/model';
import { readAs } from '../analysis/profile-reading';
import type { Query, QueryContext } from '../analysis/query';
import { succeeded } from '../analysis/results';
import { InputError } from '../base/diagnostic';
import { plainMemory, type Memory } from '../base/memory';
import type { Progress } from '../base/progress';
import { solve } from '../io/load-solver';
import { readTraceBytes, readTraceFile } from '../io/read-file';
import { inEditorTerms } from '../language/editor-advice';
import { undecodedText } from '../language/undecoded';
import { packTrace, unpackTrace } from '../trace/pack';
import type { Reading } from '../trace/reading';
import type { SourceMap } from '../trace/source-map';
import type { Job, PackedReading, QueryJob, ReadJob } from './protocol';
import { QUERIES, type QueryName } from './queries';

/** What one worker remembers between jobs: the source map of the text it read, and the latest revision's memos. */
export class Workspace {
  private sourceMap?: SourceMap;
  private revision?: number;
  private readonly memos = new Map<string, unknown>();
  /** Each job brings its own, while an analysis lasts for many jobs. */
  private memory = plainMemory;
  private readonly engine = createEngine({
    host: { memory: { allocate: (bytes) => this.memory.allocate(bytes) }, readFile: readTraceFile, solve },
  });

  async perform(job: Job, progress: Progress, memory: Memory): Promise<unknown> {
    this.memory = memory;
    if (job.kind === 'query') {
      const query = QUERIES[job.name as QueryName] as Query<unknown, unknown>;
      const context = this.contextFor(job, progress);
      if (query.needs !== 'nothing' && job.material) {
        const { policies, initial } = job.material.overrides;
        await context.memo('prepared', () => this.engine.prepare(context.trace, { choices: { policies, initial } }));
      }
      return query.answer(context, job.params);
    }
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
    if ('bytes' in source) return readTraceBytes(source.bytes, { ...options, progress, memory: this.memory });
    const text = Buffer.concat(source.text).toString();
    const parsed = this.engine.parse(text, { ...options, progress });
    this.sourceMap = parsed.sourceMap;
    return { ...parsed, diagnostics: [...parsed.diagnostics, ...undecodedText(text)] };
  }

  private contextFor({ material, outcomes = [] }: QueryJob, progress: Progress): QueryContext {
    const { engine, memos, sourceMap } = this;
    if (material?.revision !== this.revision) memos.clear();
    this.revision = material?.revision;

    function memo<Value>(key: string, create: () => Value): Value {
      if (!memos.has(key)) memos.set(key, create());
      return memos.get(key) as Value;
    }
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
