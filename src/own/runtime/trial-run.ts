// A closure's variables cannot be read, so state hidden there is found by what it does.
import { Random } from '../../base/seeded-random';
import { SeededDraws } from './draws';
import { Mistake } from './mistake';
import { PolicyRun, type Definition } from './policy-run';

const LENGTH = 48;

export function unrepeatable(): Mistake {
  const message =
    'it behaves differently on the same requests; keep all state in fields, and take chances only from step.random';
  return new Mistake('hidden-state', message, 'class');
}

/** A short made-up trace, on which a policy must always do the same. */
export class TrialRun {
  /** Some run has used chance. */
  drew = false;
  private readonly pageCount: number;
  private readonly requests: number[];

  constructor(
    private readonly definition: Definition,
    private readonly cacheSize: number,
  ) {
    const random = new Random('trial', cacheSize);
    this.pageCount = 2 * cacheSize + 1;
    this.requests = Array.from({ length: LENGTH }, () => random.below(this.pageCount));
  }

  /** All its victims, and its last state. */
  plain(afterEach?: () => void): string {
    return this.record((run, page) => {
      const outcome = run.serve(page);
      afterEach?.();
      return outcome;
    });
  }

  /** The same, if the policy is copied at each request while another copy serves some other page. */
  copied(): string {
    const decoy = this.start();
    return this.record((run, page) => {
      const state = run.save();
      decoy.restore(state);
      decoy.serve((page + 1) % this.pageCount);
      run.restore(state);
      return run.serve(page);
    });
  }

  private start(draws = new SeededDraws('decoy')): PolicyRun {
    const { cacheSize, pageCount } = this;
    const run = new PolicyRun(this.definition, { cacheSize, pageCount, facts: ['predictions'] }, draws);
    run.latest.predictions?.set(this.requests.slice(0, pageCount));
    return run;
  }

  private record(serve: (run: PolicyRun, page: number) => number): string {
    const draws = new SeededDraws('trial');
    const run = this.start(draws);
    try {
      return this.requests.map((page) => serve(run, page)).join() + run.save();
    } finally {
      this.drew ||= draws.drawn > 0;
    }
  }
}
