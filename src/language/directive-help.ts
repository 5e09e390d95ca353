import type { DirectiveHelp, Word } from '../analysis/model';
import { ALL_POLICIES, PRODUCTION_POLICIES, type PolicyInfo } from '../analysis/results';
import { isPolicyFile } from '../own/own-policy';
import { DIRECTIVES, MODEL_WORDS } from './vocabulary.data';

export const POLICY_SET_WORDS: readonly Word[] = [
  { word: ALL_POLICIES, description: 'Every policy that applies to this trace.' },
  { word: PRODUCTION_POLICIES, description: 'The policies that real caches run.' },
];

/** A policy or a predictor without its parameter. */
export function familyOf(id: string): string {
  return isPolicyFile(id) ? id : id.toLowerCase().split(':')[0];
}

export function policyWords(policies: readonly PolicyInfo[]): Word[] {
  return policies.map(({ id, description, competitiveRatio }) => ({
    word: id,
    description: `${description.replace(/\.$/, '')}. Competitive ratio: ${competitiveRatio}.`,
  }));
}

/** The words that may follow the directive on a line, in a document that has these `directives`. */
export function valuesOn(line: string, directives: ReadonlySet<string>): readonly Word[] | 'pages' {
  const { values = [] } = directiveOn(line) ?? {};
  if (values !== 'policies') return values;
  const { hasCache, policies } = modelWordsFor(directives);
  const sets = POLICY_SET_WORDS.filter(({ word }) => hasCache || word === ALL_POLICIES);
  return [...policyWords(policies), ...sets];
}

export function modelWordsFor(directives: ReadonlySet<string>) {
  return MODEL_WORDS.findLast(({ calledFor }) => calledFor.some((name) => directives.has(name))) ?? MODEL_WORDS[0];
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
  if (directive.values === 'policies' && isPolicyFile(word))
    return { word, description: 'Your own policy. Its path starts from the folder of this trace.', start: match.index };
  const values = valuesOn(line, directives);
  const value = values === 'pages' ? undefined : values.find((known) => familyOf(known.word) === familyOf(word));
  return value && { word, description: value.description, start: match.index };
}

function directiveOn(line: string): DirectiveHelp | undefined {
  const name = directiveName(line);
  return DIRECTIVES.find(({ word }) => word === name);
}

export function directiveName(line: string): string | undefined {
  return /^\s*@([\w-]+)/.exec(line)?.[1].toLowerCase();
}
