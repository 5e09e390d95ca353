// What runs beside a user's class, in the sandbox or natively. It takes and gives only plain data.
import type { Successor } from '../../paging/chains/chain';
import { MOST_DRAWS, Odometer, type Chooser } from '../../paging/chains/choosers';
import type { Policy } from '../policy-api';
import { SeededDraws } from './draws';
import { FieldCodec, typeName } from './field-codec';
import { Mistake, reportOf, type MistakeReport } from './mistake';
import { PageSymbols } from './page-symbols';
import { PolicyRun, type Definition, type Facts, type Shape } from './policy-run';
import { pagesIn, readState } from './state-text';
import { Surroundings, type Variable } from './surroundings';
import { TrialRun, unrepeatable } from './trial-run';

const MOST_LIVE_RUNS = 8;
const MOST_OUTCOMES = 50_000;
const REQUESTS_BETWEEN_TRIALS = 128;

/** A class, and the variables of the file that it came from. */
export interface PolicyModule {
  Class: unknown;
  variables: Variable[];
}

/** A run at rest. */
export interface Snapshot {
  state: string;
  drawn: number;
  /** The pages that it mentions, and what is known of each. */
  pages: number[];
  facts: Facts;
}

/** In a batch's pages: a request that does not reach the cache, such as a deletion. */
export const PASSED_OVER = -1;

/** In a batch's pages: no request, but the page leaves the cache. Applied to that, it gives the page again. */
export function dropping(page: number): number {
  return -2 - page;
}

export interface Batch {
  /** Names a live run. It serves once: the reply has the next. */
  ticket: number;
  pages: ArrayLike<number>;
  facts: Facts;
  /** The number of the first request. */
  first: number;
}

export interface Served {
  ticket: number;
  outcomes: ArrayLike<number>;
  /** With sizes: all that the batch evicted. */
  victims?: number[];
  reason?: string;
}

export interface Fork {
  shape: Shape;
  states: string[];
  page: number;
  request: number;
  known: Pick<Snapshot, 'pages' | 'facts'>;
}

/** The sandbox reads this while it interrupts, to tell a long batch from an endless loop. */
export interface Pulse {
  beats: number;
  request?: number;
}

export type Operation = 'load' | 'rehearse' | 'start' | 'serve' | 'snapshot' | 'cached' | 'first' | 'successors';
export type Reply = { value?: unknown; mistake?: MistakeReport };

/** Chance for a policy that was taken to need none. It keeps its mistake, since the policy might catch that. */
class NoChance implements Chooser {
  mistake?: Mistake;

  pick(): never {
    const message = 'it draws, but was taken for deterministic; use step.random in the class itself';
    throw (this.mistake = new Mistake('bad-draw', message));
  }
}

export class PolicyRuntime {
  readonly pulse: Pulse = { beats: 0 };
  private definition!: Definition;
  private surroundings?: Surroundings;
  /** Any may be forgotten, since the caller can bring it back from a snapshot. So none needs to be freed. */
  private readonly live = new Map<number, PolicyRun>();
  private tickets = 0;
  private scratch?: { shape: string; run: PolicyRun };
  private trial?: { run: TrialRun; record: string; dueAt: number };

  constructor(private readonly evaluate: () => PolicyModule) {}

  /** The one way in. No value leaves unless the surroundings are as they were. */
  answer(operation: Operation, argument: unknown): Reply {
    this.beat(undefined);
    try {
      const value = (this[operation] as (argument: unknown) => unknown).call(this, argument);
      this.surroundings?.check();
      this.repeatTrial();
      return { value };
    } catch (error) {
      this.forget();
      return { mistake: { ...reportOf(error), request: this.pulse.request } };
    }
  }

  forget(): void {
    this.live.clear();
    this.scratch = undefined;
  }

  /** Returns each function that the policy can reach, with the variable that leads to it. */
  load(): Surroundings['functions'] {
    const { Class, variables } = this.evaluate();
    const methods = (typeof Class === 'function' ? Class.prototype : undefined) as Record<string, unknown> | undefined;
    if (!methods) throw new Mistake('no-class', 'it must export a class: export default class { … }', 'export');
    for (const name of ['evict', 'request', 'drop'])
      if (typeName(methods[name]) !== 'Function' && (name === 'evict' || name in methods))
        throw new Mistake('no-class', `its class needs ${name}(step) as a plain method`, name);
    const symbols = new PageSymbols();
    this.surroundings = new Surroundings([...variables, [(Class as () => void).name || 'class', () => Class]]);
    const codec = new FieldCodec(symbols, this.surroundings.constants);
    this.definition = { Class: Class as new () => Policy, symbols, codec };
    return this.surroundings.functions;
  }

  /** Looks for state that a copy would lose, and returns whether the policy used chance. */
  rehearse(cacheSize: number): boolean {
    const run = new TrialRun(this.definition, cacheSize);
    const record = run.plain(() => this.surroundings?.check());
    if (run.copied() !== record) throw unrepeatable();
    this.trial = { run, record, dueAt: this.pulse.beats + REQUESTS_BETWEEN_TRIALS };
    return run.drew;
  }

  /** Returns a ticket. Only a randomized policy has a seed. */
  start({ shape, seed, from }: { shape: Shape; seed?: string; from?: Snapshot }): number {
    const run = new PolicyRun(this.definition, shape, seed ? new SeededDraws(seed, from?.drawn) : new NoChance());
    if (from) {
      learn(run, from);
      run.restore(from.state);
    }
    return this.keep(run);
  }

  /** This and the next two return nothing if the run is forgotten. */
  serve({ ticket, pages, facts, first }: Batch): Served | undefined {
    const run = this.live.get(ticket);
    if (!run) return undefined;
    this.live.delete(ticket);
    const { pulse } = this;
    const { predictions, costs } = run.latest;
    const outcomes = new Int32Array(pages.length);
    const { sizes } = facts;
    run.victims = sizes && [];
    for (let i = 0, served = 0; i < pages.length; i++) {
      const page = pages[i];
      pulse.beats++;
      pulse.request = first + served;
      if (page >= 0) {
        if (predictions) predictions[page] = facts.predictions?.[served] ?? Infinity;
        if (costs) costs[page] = facts.costs?.[served] ?? 1;
        outcomes[i] = run.serve(page, sizes ? sizes[served] : 1);
        served++;
      } else if (page === PASSED_OVER) served++;
      else run.drop(dropping(page));
    }
    const { chooser } = run.shared;
    if (chooser instanceof NoChance && chooser.mistake) throw chooser.mistake;
    return { ticket: this.keep(run), outcomes, victims: run.victims, reason: run.shared.reason };
  }

  snapshot({ ticket, request }: { ticket: number; request: number }): Snapshot | undefined {
    const run = this.live.get(ticket);
    if (!run) return undefined;
    this.beat(request);
    const state = run.save();
    const known = Object.entries(run.latest);
    const pages = known.length > 0 ? pagesIn(readState(state)) : [];
    const facts = Object.fromEntries(
      known.map(([fact, values]) => [fact, Float64Array.from(pages, (id) => values[id])]),
    );
    const { chooser } = run.shared;
    return { state, drawn: chooser instanceof SeededDraws ? chooser.drawn : 0, pages, facts };
  }

  cached(ticket: number): number[] | undefined {
    return this.live.get(ticket)?.cached.toArray();
  }

  /** The state before any request. */
  first(): string {
    return new PolicyRun(this.definition, { cacheSize: 1, pageCount: 1, facts: [] }, new NoChance()).save();
  }

  /** For each state, every way in which it can serve the page; or why those cannot be listed. */
  successors({ shape, states, page, request, known }: Fork): Successor[][] | string {
    if (this.scratch?.shape !== JSON.stringify(shape))
      this.scratch = { shape: JSON.stringify(shape), run: new PolicyRun(this.definition, shape, new NoChance()) };
    const { run } = this.scratch;
    const odometer = (run.shared.chooser = new Odometer());
    learn(run, known);
    const all = [];
    let outcomes = 0;
    for (const state of states) {
      const successors: Successor[] = [];
      do {
        if (++outcomes > MOST_OUTCOMES) return 'its draws have too many outcomes to follow';
        this.beat(request);
        run.restore(state);
        try {
          run.serve(page);
        } catch (error) {
          if (!odometer.overran) throw error;
        }
        if (odometer.overran) return `it can draw more than ${MOST_DRAWS} times in one request`;
        successors.push([run.save(), odometer.odds]);
      } while (odometer.advance());
      all.push(successors);
    }
    return all;
  }

  private beat(request: number | undefined): void {
    this.pulse.beats++;
    this.pulse.request = request;
  }

  private keep(run: PolicyRun): number {
    const { live } = this;
    if (live.size === MOST_LIVE_RUNS) live.delete([...live.keys()][0]);
    live.set(++this.tickets, run);
    return this.tickets;
  }

  /** Hidden state may take many requests to show. */
  private repeatTrial(): void {
    const { trial, pulse } = this;
    if (!trial || pulse.beats < trial.dueAt) return;
    if (trial.run.plain() !== trial.record) throw unrepeatable();
    trial.dueAt = pulse.beats + REQUESTS_BETWEEN_TRIALS;
  }
}

function learn({ latest }: PolicyRun, { pages, facts }: Fork['known']): void {
  for (const [fact, values] of Object.entries(latest))
    pages.forEach((id, index) => (values[id] = facts[fact as keyof Facts]?.[index] ?? NaN));
}
