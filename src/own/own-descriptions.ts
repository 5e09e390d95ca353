// The states of a user's policy, as the ratio search and `differ` need them: with no names of pages.
import { ChainExpectation, type Part } from '../paging/chains/chain-expectation';
import { NotExact, type Instance } from '../paging/policy';
import { initialRequests } from '../paging/start';
import { exactChance, type Description } from '../theory/ratio/subject';
import { OwnChain } from './own-chain';
import { PolicyError } from './policy-error';
import type { RuntimeLink } from './runtime-link';
import { NUMBER, pagesIn, readState, type State } from './runtime/state-text';

const MOST_REMEMBERED_LETTERS = 20_000_000;

export class OwnDescriptions {
  /** A search asks about one request more than it did before, so each answer is kept for the next. */
  private readonly reached = new Map<string, readonly Part[]>();
  private letters = 0;

  constructor(private readonly link: RuntimeLink) {}

  /** Each page is renamed to its rank by recency. `simplify` may leave out what is thought not to matter. */
  describe(instance: Instance, requests: readonly number[], simplify = (state: State) => state): Description {
    const history = [...initialRequests(instance), ...requests];
    const { expectation, work } = this.follow(instance, history);
    const states = expectation.parts.map(({ state }) => simplify(readState(state)));
    const mentioned = new Set(states.flatMap(pagesIn));
    const newestFirst = [...new Set(history.toReversed())].filter((page) => mentioned.has(page));
    const renamed = (token: number | string) => (typeof token === 'number' ? newestFirst.indexOf(token) : token);
    const texts = states.map(([cached, fields], index) => {
      const { exact } = expectation.parts[index];
      if (!exact) throw new NotExact('its probabilities cannot be kept as fractions');
      return JSON.stringify([cached.map(renamed), fields.map(renamed), `${exact.n}/${exact.d}`]);
    });
    return {
      roles: new Map(newestFirst.map((page, rank) => [page, String(rank)])),
      rest: texts.sort().join(),
      chanceOf: (page) => exactChance(expectation, page),
      work,
    };
  }

  /** The work is that of the last request alone, so that it does not depend on what was kept. */
  private follow(instance: Instance, history: readonly number[]): { expectation: ChainExpectation; work: number } {
    const keyOf = (pages: readonly number[]) => `${instance.cacheSize} ${pages.join()}`;
    const parts = history.length > 0 ? this.reached.get(keyOf(history.slice(0, -1))) : undefined;
    const served = history.length - 1 - instance.initial.length;
    const expectation = new ChainExpectation(new OwnChain(this.link, instance), instance, parts && { parts, served });
    try {
      for (const page of parts ? history.slice(-1) : history) {
        expectation.work = 0;
        expectation.skip(page);
      }
    } catch (error) {
      throw error instanceof PolicyError ? error.withTrace(traceText(instance, history)) : error;
    }
    this.letters += expectation.parts.reduce((sum, { state }) => sum + state.length, history.length);
    if (this.letters > MOST_REMEMBERED_LETTERS) {
      this.reached.clear();
      this.letters = 0;
    }
    this.reached.set(keyOf(history), expectation.parts);
    return { expectation, work: expectation.work };
  }
}

function traceText({ cacheSize, initial }: Instance, history: readonly number[]): string {
  const names = (pages: Iterable<number>) => Array.from(pages, (page) => page + 1).join(' ');
  const start = initial.length > 0 ? `, initial pages ${names(initial)}` : '';
  return `k = ${cacheSize}${start}, requests ${names(history.slice(initial.length))}`;
}

/**
 * Timestamps and counts never repeat, but their order does. This keeps only each number's rank, and leaves out evicted
 * pages with the number that follows each, as in a map that is never cleaned.
 */
export function byRanks([cached, fields]: State): State {
  const isNumber = (token: unknown): token is string => typeof token === 'string' && token.startsWith(NUMBER);
  const isEvicted = (token: unknown) => typeof token === 'number' && !cached.includes(token);
  const kept = fields.filter((token, index) => !isEvicted(token) && !(isNumber(token) && isEvicted(fields[index - 1])));
  const ascending = [...new Set(kept.filter(isNumber))].sort((a, b) => Number(a.slice(1)) - Number(b.slice(1)));
  return [cached, kept.map((token) => (isNumber(token) ? NUMBER + ascending.indexOf(token) : token))];
}
