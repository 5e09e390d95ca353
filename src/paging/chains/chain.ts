// A policy as a Markov chain: its states as texts, and the ways in which each can serve a request.
import { HIT, NotExact, type Cache } from '../policy';
import { Odometer, type Odds } from './choosers';

/** A state is the JSON of a list that starts with the cached pages. States with one text behave alike. */
export type Saved = [cached: number[], ...rest: unknown[]];
export type Successor = [state: string, odds: Odds[]];

export interface Chain {
  /** How many times slower than native code it runs. */
  readonly slowness: number;
  /** The state before any request. */
  first(): string;
  /** `position` counts the requests from 0, with the initial pages before that. It never goes back. */
  successors(states: string[], page: number, position: number): Successor[][];
}

/** A cache that can be put back in an earlier state, to serve the same request with other draws. */
export interface Resumable extends Pick<Cache, 'request'> {
  save(): Saved;
  /** `position` is that of the request that comes next. */
  restore(saved: Saved, position: number): void;
}

export const TOO_MANY_STATES = 'its distribution spreads over too many states to follow';
const MOST_LETTERS_OF_A_STATE = 4000;
const MOST_LETTERS_OF_A_REQUEST = 8_000_000;

export function cachedIn(state: string): number[] {
  return (JSON.parse(state) as Saved)[0];
}

export function ascending(pages: number[]): number[] {
  return pages.sort((a, b) => a - b);
}

function textOf(saved: Saved): string {
  const text = JSON.stringify(saved);
  if (text.length > MOST_LETTERS_OF_A_STATE) throw new NotExact('its states are too large to follow every draw');
  return text;
}

/** Serves each request once for every combination of a cache's draws. */
export class DrawnChain implements Chain {
  readonly slowness = 1;
  private readonly odometer = new Odometer();
  private readonly cache: Resumable;

  constructor(create: (odometer: Odometer) => Resumable) {
    this.cache = create(this.odometer);
  }

  first(): string {
    return textOf(this.cache.save());
  }

  successors(states: string[], page: number, position: number): Successor[][] {
    const { cache, odometer } = this;
    let letters = 0;
    return states.map((state) => {
      const saved = JSON.parse(state) as Saved;
      const successors: Successor[] = [];
      do {
        cache.restore(saved, position);
        cache.request(page);
        const next = textOf(cache.save());
        if ((letters += next.length) > MOST_LETTERS_OF_A_REQUEST) throw new NotExact(TOO_MANY_STATES);
        successors.push([next, odometer.odds]);
      } while (odometer.advance());
      return successors;
    });
  }
}

/** A deterministic cache has one state at a time, so it never needs to go back. Ask once for each request. */
export class CertainChain implements Chain {
  readonly slowness = 1;

  constructor(private readonly cache: Cache) {}

  first(): string {
    return textOf([[]]);
  }

  successors([state]: string[], page: number): Successor[][] {
    const outcome = this.cache.request(page);
    if (outcome === HIT) return [[[state, []]]];
    const victims = outcome < 0 ? [] : (this.cache.victims?.() ?? [outcome]);
    return [[[textOf([[...cachedIn(state).filter((held) => !victims.includes(held)), page]]), []]]];
  }
}
