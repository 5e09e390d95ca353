import type { Word } from '../analysis/model';
import type { QueryContext } from '../analysis/query';
import { count, plural } from '../base/figures';
import { quotePage } from '../trace/write';
import { valuesOn } from './directive-help';
import { DIRECTIVES } from './vocabulary.data';

export interface Suggestion extends Word {
  kind: 'directive' | 'value' | 'page';
  /** In snippet syntax; the word itself if absent. */
  snippet?: string;
  /** Whether suggestions for its values should follow. */
  hasValues?: boolean;
}

export interface Completions {
  /** The column from which the text is replaced. */
  start: number;
  /** `pages` stands for those of the trace, which only a worker knows. */
  suggestions: Suggestion[] | 'pages';
}

const MOST_PAGES = 200;
const REQUESTS_COUNTED = 1_000_000;

/**
 * @param directives The names of those that the document already has.
 * @param policyFiles Further values, as they must be typed.
 */
export function completions(
  beforeCursor: string,
  directives: ReadonlySet<string>,
  policyFiles: Word[] = [],
): Completions {
  if (/(^|\s)#/.test(beforeCursor)) return { start: 0, suggestions: [] };
  if (/^\s*@[\w-]*$/.test(beforeCursor)) {
    const suggestions = DIRECTIVES.map(({ word, description, snippet, values }): Suggestion => {
      const hasValues = values !== undefined;
      return {
        kind: 'directive',
        word: `@${word}`,
        description,
        hasValues,
        snippet: `@${word}${snippet || hasValues ? ' ' : ''}${snippet}`,
      };
    });
    return { start: beforeCursor.indexOf('@'), suggestions };
  }
  const start = beforeCursor.search(/[^\s,;([{]*$/);
  if (!beforeCursor.trimStart().startsWith('@')) return { start, suggestions: 'pages' };
  const values = valuesOn(beforeCursor, directives);
  if (values === 'pages') return { start, suggestions: values };
  const listed = new Set(
    beforeCursor
      .slice(0, start)
      .toLowerCase()
      .split(/[\s,;]+/),
  );
  return {
    start,
    suggestions: [...policyFiles, ...values]
      .filter(({ word }) => !listed.has(word.toLowerCase()))
      .map((value) => ({ kind: 'value', ...value })),
  };
}

/** The most requested pages, as they must be typed. */
export function commonPages({ trace, engine }: Pick<QueryContext, 'trace' | 'engine'>): Suggestion[] {
  const declared = engine.modelOf(trace).declaredNames?.(trace) ?? [];
  if (declared.length > 0) return declared.map((name) => ({ kind: 'page', ...name }));
  const requests = trace.requests.subarray(0, REQUESTS_COUNTED);
  const counts = new Int32Array(Math.min(trace.distinct, requests.length));
  for (const page of requests) counts[page]++;
  const least = Math.max(1, counts.toSorted().at(-Math.min(MOST_PAGES, counts.length)) ?? 0);
  const pages = [...counts.keys()].filter((page) => counts[page] >= least).sort((a, b) => counts[b] - counts[a]);
  const among = requests.length < trace.requests.length ? ' in the first million' : '';
  return pages.slice(0, MOST_PAGES).map((page) => ({
    kind: 'page',
    word: quotePage(trace.names.nameOf(page)),
    description: `${plural(counts[page], 'request', count)}${among}`,
  }));
}
