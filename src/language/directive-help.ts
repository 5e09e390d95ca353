import { POLICIES } from '../paging/built-in-policies';
import { FORMATS } from '../trace/formats/all-formats';
import { SERVER_DIRECTIVE_HELP, serverPoliciesFor } from '../analysis/servers/server-directive-help';

export interface Word {
  word: string;
  description: string;
}

export interface DirectiveHelp extends Word {
  /** What follows the name, in snippet syntax. */
  snippet: string;
  /** The words that may follow, if they are a closed set, or `pages`. */
  values?: (directives: ReadonlySet<string>) => readonly Word[] | 'pages';
}

/** In the order in which they are offered. */
export const DIRECTIVES: readonly DirectiveHelp[] = [
  { word: 'k', snippet: '${1:3}', description: 'The cache size: a number of pages, or a share of them such as 10%.' },
  { word: 'policies', snippet: '', description: 'The policies to compare, or all.', values: policyWords },
  {
    word: 'initial',
    snippet: '',
    description: 'The cache at the start, most recent page first.',
    values: () => 'pages',
  },
  { word: 'seed', snippet: '${1:1}', description: 'The seed of the runs of randomized policies.' },
  { word: 'warmup', snippet: '${1:100}', description: 'The number of requests that are served but not counted.' },
  {
    word: 'format',
    snippet: '',
    description: 'The format of the lines below, instead of detecting it.',
    values: formatWords,
  },
  { word: 'page-size', snippet: '${1:4096}', description: 'Bytes in a page, for traces of addresses or byte ranges.' },
  {
    word: 'column',
    snippet: '${1:1}',
    description: 'The column of a table that holds the pages: a name, or a number from 1.',
  },
  { word: 'reads-only', snippet: '', description: 'Leaves out the writes, in formats that mark them.' },
  ...SERVER_DIRECTIVE_HELP,
];

export function policyWords(directives: ReadonlySet<string>): Word[] {
  return (serverPoliciesFor(directives) ?? POLICIES).map(({ id, description, competitiveRatio }) => ({
    word: id,
    description: `${description.replace(/\.$/, '')}. Competitive ratio: ${competitiveRatio}.`,
  }));
}

function formatWords(): Word[] {
  return FORMATS.filter(({ isBinary }) => !isBinary).map(({ name, description }) => ({ word: name, description }));
}

/** The help for the directive, or the value of one, that a column of a line is on. */
export function helpAt(
  line: string,
  column: number,
  directives: ReadonlySet<string>,
): (Word & { start: number }) | undefined {
  const directive = directiveOn(line);
  const match = [...line.replace(/\s#.*/, '').matchAll(/[^\s,;]+/g)].find(
    ({ index, 0: text }) => index <= column && column <= index + text.length,
  );
  if (!directive || !match) return undefined;
  const [word] = match;
  if (word.startsWith('@')) return { word, description: directive.description, start: match.index };
  const values = directive.values?.(directives);
  const family = (id: string) => id.toLowerCase().split(':')[0];
  const value = values === 'pages' ? undefined : values?.find((known) => family(known.word) === family(word));
  return value && { word, description: value.description, start: match.index };
}

export function directiveOn(line: string): DirectiveHelp | undefined {
  const name = directiveName(line);
  return DIRECTIVES.find(({ word }) => word === name);
}

export function directiveName(line: string): string | undefined {
  return /^\s*@([\w-]+)/.exec(line)?.[1].toLowerCase();
}
