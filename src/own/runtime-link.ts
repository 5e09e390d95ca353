import { PolicyError } from './policy-error';
import type { MistakeReport } from './runtime/mistake';
import type { Operation, PolicyRuntime, Reply } from './runtime/policy-runtime';
import type { SourceText } from './source-text';

/** The runtime itself, or a sandbox with the runtime inside. */
export interface Answerer {
  answer(operation: Operation, argument: unknown): Reply;
}

/** Calls the runtime wherever it is, and throws its mistakes as `PolicyError`s. */
export class RuntimeLink {
  constructor(
    private readonly id: string,
    private readonly runtime: Answerer,
    /** How many times slower than native code it runs. */
    readonly slowness: number,
    private readonly source?: SourceText,
  ) {}

  call<Name extends Operation>(
    name: Name,
    ...[argument]: Parameters<PolicyRuntime[Name]>
  ): ReturnType<PolicyRuntime[Name]> {
    const { value, mistake } = this.runtime.answer(name, argument);
    if (mistake) throw this.errorOf(mistake);
    return value as ReturnType<PolicyRuntime[Name]>;
  }

  errorOf(mistake: MistakeReport): PolicyError {
    const { source } = this;
    const line =
      source && (mistake.line ?? source.lineOfWord(mistake.near ?? 'class') ?? source.lineOfWord('class') ?? 1);
    return new PolicyError(this.id, { ...mistake, line });
  }
}
