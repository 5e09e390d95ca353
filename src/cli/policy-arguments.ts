// Users' own policies. Only a file that is given as an argument runs: a trace may come from anyone.
import { dirname, isAbsolute, join } from 'node:path';
import { createEngine, type Engine } from '../analysis/engine';
import { InputError } from '../base/diagnostic';
import { shellWord } from '../base/shell-word';
import { isPolicyFile } from '../own/own-policy';
import { policyFilesIn, type PolicyFile } from '../own/policy-files';
import type { Trace } from '../trace/trace';
import { readText } from './whole-files';

export interface NativeFlag {
  native?: boolean;
}

const NEVER_A_URL = 'a policy is a file on this computer, and never a URL';

/** For the commands that read no trace. */
export function engineFor(ids: readonly string[], flags: NativeFlag): Promise<Engine> {
  return createEngine().withPolicyFiles(givenPolicyFiles(ids, flags));
}

export function givenPolicyFiles(ids: readonly string[], { native }: NativeFlag): PolicyFile[] {
  const misnamed = ids.find((id) => /\.[cm]?[jt]s$/i.test(id) && !isPolicyFile(id));
  if (misnamed) throw new InputError(`Rename ${misnamed}: the name of a policy ends in .policy.ts or .policy.js`);
  return pathsIn(ids).map((id) => ({ id, source: sourceOf(id), native }));
}

/** The files that only the trace names, each with the flag that would run the trace's policies. */
export function skippedPolicyFiles(file: string, trace: Trace, given: readonly string[] = []): PolicyFile[] {
  const named = trace.directives.find(({ name }) => name === 'policies')?.values.map(({ text }) => text) ?? [];
  const fromHere = (path: string) => (isAbsolute(path) || dirname(file) === '.' ? path : join(dirname(file), path));
  const list = named
    .filter((id) => !id.includes('://'))
    .map((id) => pathsIn([id]).reduce((text, path) => text.replace(path, () => fromHere(path)), id))
    .join();
  const advice = `skipped, since a trace cannot run code; if you trust the file, give -p ${shellWord(list)}`;
  return policyFilesIn(trace)
    .filter((id) => !pathsIn(given).includes(id))
    .map((id) => ({ id, refusal: id.includes('://') ? NEVER_A_URL : advice }));
}

function pathsIn(ids: readonly string[]): string[] {
  return policyFilesIn({ directives: [] }, ids);
}

function sourceOf(path: string): string {
  if (path.includes('://')) throw new InputError(`Cannot read ${path}: ${NEVER_A_URL}`);
  return readText(path);
}
