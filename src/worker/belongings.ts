import type { Outcome } from '../analysis/results';
import type { PackedTrace } from '../trace/pack';
import type { QueryJob, SentQuery } from './protocol';

/** The trace and the outcomes that a thread was last sent. Its lane and the thread each keep one, in step. */
export class Belongings {
  private trace?: PackedTrace;
  private outcomes: Outcome[] = [];

  /** Leaves out what the thread has. */
  abridge({ material, outcomes = [], ...job }: QueryJob): SentQuery {
    const trace = material?.trace === this.trace ? undefined : material?.trace;
    const outcomesKept = this.outcomes.every((kept, index) => kept === outcomes[index]) ? this.outcomes.length : 0;
    this.trace = material?.trace;
    this.outcomes = outcomes;
    return {
      ...job,
      material: material && { ...material, trace },
      outcomes: outcomes.slice(outcomesKept),
      outcomesKept,
    };
  }

  restore({ material, outcomes = [], outcomesKept, ...job }: SentQuery): QueryJob {
    const trace = (this.trace = material && (material.trace ?? this.trace));
    this.outcomes = [...this.outcomes.slice(0, outcomesKept), ...outcomes];
    return { ...job, material: material && trace && { ...material, trace }, outcomes: this.outcomes };
  }
}
