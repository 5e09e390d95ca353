import { parseCacheSizes } from '../analysis/cache-sizes';
import { resolveSetup, type Setup } from '../analysis/paging/setup';
import { InputError, throwFirstError, type Diagnostic } from '../base/diagnostic';
import { sharedMemory } from '../base/memory';
import { readTraceFile } from '../io/read-file';
import type { SourceMap } from '../trace/source-map';
import type { Trace } from '../trace/trace';
import { choicesOf, type ChoiceFlags, type ReadFlags } from './options';
import { locate, reportFailure, writeError } from './output';
import { withProgress } from './progress-line';
import type { Threads } from './threads';

/** A trace that was read without error. */
export class Input {
  /** As printed, for the JSON. */
  readonly warnings: string[] = [];

  constructor(
    readonly file: string,
    readonly trace: Trace,
    /** Only a server trace has one. */
    readonly sourceMap?: SourceMap,
  ) {}

  /** Prints the warnings, and throws the first error. */
  report(diagnostics: readonly Diagnostic[]): void {
    throwFirstError(diagnostics);
    for (const { message, range } of diagnostics) {
      this.warnings.push(locate(this.file, { message, range }));
      writeError(`${locate(this.file, { message: `warning: ${message}`, range })}\n`);
    }
  }

  sizes({ k }: ChoiceFlags): number[] | undefined {
    return k && parseCacheSizes(k, this.trace.distinct);
  }

  setup(flags: ChoiceFlags): Setup {
    const sizes = this.sizes(flags);
    const { setup, diagnostics } = resolveSetup(this.trace, choicesOf(flags, sizes), {}, sizes);
    this.report(diagnostics);
    return setup;
  }

  /** For the commands that work at one size. */
  setupAtOneSize(flags: ChoiceFlags): Setup {
    if (this.sizes(flags)?.[1]) throw new InputError('This command takes one cache size');
    return this.setup(flags);
  }
}

/** Reads a file and acts on it. A failure is reported under the file's name, and does not stop later files. */
export async function withInput(
  file: string,
  flags: ReadFlags,
  act: (input: Input) => void | Promise<void>,
  threads?: Threads,
): Promise<void> {
  const { format, pageSize, column, readsOnly } = flags;
  try {
    const onRequests = threads?.prepareFor(file);
    const { trace, diagnostics, sourceMap } = await withProgress('Reading', (progress) =>
      readTraceFile(file, { format, pageSize, column, readsOnly, progress, onRequests, memory: sharedMemory }),
    );
    const input = new Input(file, trace, sourceMap);
    input.report(diagnostics);
    await act(input);
  } catch (error) {
    reportFailure(error, file);
  }
}
