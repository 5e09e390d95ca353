// What must change in a trace and its choices before they go to someone else.
import type { Choices } from '../analysis/results';
import { pathsAmong } from '../language/named-policies';
import { rangeOn } from '../trace/report';
import { READING_DIRECTIVES } from '../trace/settings';
import type { Directive, PageNames, Trace } from '../trace/trace';

export interface Shared {
  trace: Trace;
  choices: Choices;
}

/** The place of a value would tell the length of a key. */
const NOWHERE = rangeOn(0, 0, 0);

/** Without what names a file or a field: the directives of reading, and users' own policies. */
export function withoutFiles({ trace, choices }: Shared): Shared {
  const builtIn = (ids: readonly string[]) => {
    const rest = ids.filter((id) => pathsAmong([id]).length === 0);
    return rest.length > 0 ? rest : ['opt'];
  };
  const kept = trace.directives.filter(({ name }) => !READING_DIRECTIVES.includes(name));
  return {
    trace: { ...trace, directives: rewritten(kept, { policies: builtIn }) },
    choices: { ...choices, policies: choices.policies && builtIn(choices.policies) },
  };
}

/** Each key becomes its number in the order of first requests, from 1. Keys that are never requested follow. */
export function withNumbers(shared: Shared): Shared {
  const { names, distinct } = shared.trace;
  const unrequested = new Map<string, number>();
  const { trace, choices } = renamed(shared, (key) => {
    const name = names.normalize(key);
    if (!unrequested.has(name) && names.idOf(key) === undefined) unrequested.set(name, distinct + unrequested.size);
    return String((names.idOf(key) ?? unrequested.get(name) ?? 0) + 1);
  });
  const numbers: PageNames = {
    nameOf: (page) => String(page + 1),
    normalize: (name) => name,
    idOf: (name) => (Number(name) <= distinct ? Number(name) - 1 : undefined),
  };
  return { trace: { ...trace, names: numbers }, choices };
}

/** Renames the pages wherever a cache's directives and choices name them. */
export function renamed({ trace, choices }: Shared, rename: (key: string) => string): Shared {
  const inPairs = (pairs: string[]) =>
    pairs.map((pair) => pair.replace(/^.+(?==[^=]*$)/s, (key) => (key === '*' ? key : rename(key))));
  const rules = { initial: (keys: string[]) => keys.map(rename), size: inPairs, cost: inPairs };
  return {
    trace: { ...trace, directives: rewritten(trace.directives, rules) },
    choices: { ...choices, initial: choices.initial?.map(rename) },
  };
}

function rewritten(
  directives: Directive[],
  rules: Partial<Record<string, (texts: string[]) => string[]>>,
): Directive[] {
  return directives.map(({ name, values }) => {
    const texts = values.map(({ text }) => text);
    return { name, range: NOWHERE, values: (rules[name]?.(texts) ?? texts).map((text) => ({ text, range: NOWHERE })) };
  });
}
