// A list of policies to tick, as the editor and the page show it.
import type { Summary, Word } from '../analysis/model';
import { ALL_POLICIES, type PolicyInfo } from '../analysis/results';
import { isPolicyFile } from '../own/own-policy';
import { familyOf, POLICY_SET_WORDS, policyWords } from './directive-help';

export function offeredPolicies(
  known: readonly PolicyInfo[],
  current: readonly string[],
  summary: Summary | undefined,
  files: readonly Word[] = [],
): { id: string; description?: string; picked: boolean }[] {
  const builtIn = policyWords(known).filter(({ word }) => !isPolicyFile(word));
  const sets = POLICY_SET_WORDS.filter(({ word }) => word === ALL_POLICIES || !summary?.setting);
  // A policy with a parameter is listed as the trace has it, as in lookahead:3.
  const offered = [...sets, ...files, ...builtIn].flatMap(({ word, description }) => {
    const chosen = current.filter((id) => familyOf(id) === familyOf(word));
    return (chosen.length > 0 ? chosen : [word]).map((id) => ({ id, description }));
  });
  const others = current.filter((id) => !offered.some((item) => item.id === id)).map((id) => ({ id }));
  return [...offered, ...others].map((item) => ({ ...item, picked: current.includes(item.id) }));
}

/** Those that stay keep their order, and new ones follow. */
export function chosenPolicies(picked: readonly string[], current: readonly string[]): string[] {
  const inOrder = [...new Set([...current.filter((id) => picked.includes(id)), ...picked])];
  return picked.includes(ALL_POLICIES) ? [ALL_POLICIES, ...inOrder.filter(isPolicyFile)] : inOrder;
}
