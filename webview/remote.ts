import type { QueryName, QueryParams, QueryResult } from '../src/worker/queries';
import { query } from './host';
import type { Panel } from './panel';
import type { Section } from './ui/section';

export type Status = Pick<Section, 'working' | 'ready' | 'fail'>;

interface RemoteOptions<Name extends QueryName> {
  /** Dimmed while they show an answer to an older question, and emptied by an error. */
  sections: Status[];
  show(result: QueryResult<Name>, params: QueryParams<Name>): void;
  /** For a query that tells of its first results before its last. */
  showSoFar?(result: QueryResult<Name>): void;
}

const unanswered = new Set<() => void>();

/** Stops the work for a view that is no longer shown. It asks again when it comes back. */
export function dropUnanswered(): void {
  unanswered.forEach((drop) => drop());
}

/** Keeps part of a view in step with one query: asks only when the question or the trace has changed. */
export class Remote<Name extends QueryName> {
  private question: string | undefined;
  private running: AbortController | undefined;

  constructor(
    private readonly panel: Panel,
    private readonly name: Name,
    private readonly options: RemoteOptions<Name>,
  ) {}

  /** @param dependency Anything else that the answer depends on. */
  want(params: QueryParams<Name>, dependency?: unknown): void {
    const question = JSON.stringify([this.panel.revision, params, dependency]);
    if (question === this.question) return;
    this.question = question;
    void this.ask(params);
  }

  /** There is nothing to ask yet, as when a policy has still to finish. */
  wait(): void {
    this.drop();
    const stopped = this.panel.document?.snapshot.phase === 'cancelled';
    this.options.sections.forEach((section) =>
      stopped ? section.fail('Stopped before it finished.') : section.working(),
    );
  }

  /** Withdraws the question. */
  readonly drop = (): void => {
    this.running?.abort();
    this.question = undefined;
    unanswered.delete(this.drop);
  };

  private async ask(params: QueryParams<Name>): Promise<void> {
    const { sections } = this.options;
    const { revision } = this.panel;
    this.running?.abort();
    const { signal } = (this.running = new AbortController());
    const onProgress = (done?: number, soFar?: unknown) => {
      if (signal.aborted) return;
      sections.forEach((section) => section.working(done));
      if (soFar && this.panel.revision === revision) this.options.showSoFar?.(soFar as QueryResult<Name>);
    };
    onProgress();
    unanswered.add(this.drop);
    const answer = await query(this.name, params, { signal, onProgress }).then(
      (result) => ({ result }),
      (error: Error) => ({ error }),
    );
    if (signal.aborted) return;
    // An answer that an edit has overtaken is never shown; the view asks again once the trace is read.
    if (this.panel.revision !== revision) return this.drop();
    unanswered.delete(this.drop);
    if ('error' in answer)
      return sections.forEach((section) => section.fail(answer.error.message, () => void this.ask(params)));
    sections.forEach((section) => section.ready());
    this.options.show(answer.result, params);
  }
}
