import { resolveSetup, type Setup } from '../analysis/paging/setup';
import { InputError, throwFirstError } from '../base/diagnostic';
import type { Memory } from '../base/memory';
import type { Progress } from '../base/progress';
import { readTraceBytes, readTraceFile } from '../io/read-file';
import { taskLinesAsRequests } from '../analysis/servers/declared-names';
import { undecodedText } from '../language/undecoded';
import { packTrace, unpackTrace } from '../trace/pack';
import { parseTrace } from '../trace/parse';
import type { Reading } from '../trace/reading';
import type { SourceMap } from '../trace/source-map';
import type { Job, PackedReading, QueryJob, ReadJob } from './protocol';
import { QUERIES, type QueryName } from './queries';
import type { Query, QueryContext } from '../analysis/query';

/** What one worker remembers between jobs: the source map of the text it read, and the latest revision's memos. */
export class Workspace {
  private sourceMap?: SourceMap;
  private revision?: number;
  private readonly memos = new Map<string, unknown>();

  async perform(job: Job, progress: Progress, memory: Memory): Promise<unknown> {
    if (job.kind === 'query') {
      const query = QUERIES[job.name as QueryName] as Query<unknown, unknown>;
      return query.answer(this.contextFor(job, progress, memory), job.params);
    }
    this.memos.clear();
    const { trace, diagnostics, skippedLines, candidates } = await this.read(job, progress, memory);
    return { trace: packTrace(trace), diagnostics, skippedLines, candidates } satisfies PackedReading;
  }

  private async read({ source, options }: ReadJob, progress: Progress, memory: Memory): Promise<Reading> {
    this.sourceMap = undefined;
    if ('path' in source) return readTraceFile(source.path, { ...options, progress, memory });
    if ('bytes' in source) return readTraceBytes(source.bytes, { ...options, progress, memory });
    const text = Buffer.concat(source.text).toString();
    const parsed = parseTrace(text, { ...options, progress, memory });
    this.sourceMap = taskLinesAsRequests(parsed.trace) ?? parsed.sourceMap;
    return { ...parsed, diagnostics: [...parsed.diagnostics, ...undecodedText(text)] };
  }

  private contextFor(
    { material, outcomes = [], serverRuns = [] }: QueryJob,
    progress: Progress,
    memory: Memory,
  ): QueryContext {
    const { memos, sourceMap } = this;
    if (material?.revision !== this.revision) memos.clear();
    this.revision = material?.revision;
    const { overrides = {}, defaults = {} } = material ?? {};

    function memo<Value>(key: string, create: () => Value): Value {
      if (!memos.has(key)) memos.set(key, create());
      return memos.get(key) as Value;
    }
    return {
      memo,
      progress,
      memory,
      sourceMap,
      overrides,
      defaults,
      serverRuns,
      outcomes: new Map(outcomes.map((outcome) => [outcome.policy, outcome])),
      get trace() {
        if (!material) throw new InputError('Open a trace first.');
        return memo('trace', () => unpackTrace(material.trace));
      },
      get setup(): Setup {
        return memo('setup', () => {
          const { setup, diagnostics } = resolveSetup(this.trace, overrides, defaults);
          throwFirstError(diagnostics);
          return setup;
        });
      },
    };
  }
}
