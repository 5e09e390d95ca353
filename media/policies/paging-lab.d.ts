// The types of a Paging Lab policy. A policy file exports a class as its default.

/** A page can be stored, used as a key and compared with `===`, and nothing else. */
export type Page = symbol;

/** All of its state is in its fields. */
export interface Policy {
  /** Called on a miss, until the page fits. Returns a cached page. */
  evict(step: Step): Page;
  /** Called for every request, once the page is cached. */
  request?(step: Step): void;
  /** With sizes: `step.page` has left the cache, because it changed its size, expired or was deleted. */
  drop?(step: Step): void;
}

export interface Step {
  /** What the cache can hold: pages or, with sizes, bytes. */
  readonly k: number;
  /** Another name for `k`. */
  readonly capacity: number;
  readonly page: Page;
  readonly hit: boolean;
  /** The cached pages, least recently requested first. */
  readonly cache: Iterable<Page> & { readonly size: number; has(page: Page): boolean };
  readonly random: Random;
  /** Says why this victim was chosen, as a clause that follows "because". */
  readonly because: (reason: string) => void;
  /** The time of the page's next request, as predicted at its last one. */
  readonly predicted: (page: Page) => number;
  /** Its size in bytes, or 1 without sizes. */
  readonly size: (page: Page) => number;
  /** What a miss on it costs, or 1 without costs. */
  readonly cost: (page: Page) => number;
}

/** The only source of chance. Every draw has finitely many outcomes. */
export interface Random {
  readonly choice: <T>(items: Iterable<T>) => T;
  /** Whole weights keep the results in fractions. */
  readonly weighted: <T>(items: Iterable<T>, weightOf: (item: T) => number) => T;
  /** True `times` in `outOf`. */
  readonly chance: (times: number, outOf: number) => boolean;
}
