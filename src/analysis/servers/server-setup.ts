import { throwFirstError, type Diagnostic } from '../../base/diagnostic';
import { SERVER_ALGORITHMS, TASK_ALGORITHMS } from '../../servers/built-in-algorithms';
import { LIMITS } from '../../servers/server-limits';
import type { SourceMap } from '../../trace/source-map';
import type { Directive, Trace } from '../../trace/trace';
import { ALL_POLICIES, type Choices } from '../results';
import { unknownPolicy } from '../paging/setup-choices';
import { hasTasks, readInstance, type ServerInstance } from './instance';
import { checkDirectives, Findings, quote, type Word } from './server-directives';

/** A server trace with every choice settled. */
export interface ServerSetup extends ServerInstance {
  trace: Trace;
  /** The number of servers. */
  k: number;
  /** Ids in their usual spelling, each once. Some may be unable to run: see `refusals`. */
  policies: string[];
  /** A warning for each of the policies that cannot run on this trace. */
  refusals: Diagnostic[];
  /** The other warnings. */
  warnings: Diagnostic[];
}

export interface ServerSetupOptions {
  /** These win over the directives. `initial` is where the servers start. */
  choices?: Choices;
  /** Gives the diagnostics of requests their places. */
  sourceMap?: SourceMap;
}

/** There is a setup exactly when no diagnostic is an error. */
export function resolveServerSetup(
  trace: Trace,
  { choices = {}, sourceMap }: ServerSetupOptions = {},
): { setup?: ServerSetup; diagnostics: Diagnostic[] } {
  const findings = new Findings();
  const { diagnostics } = findings;
  const directive = (name: string) => trace.directives.find((other) => other.name === name);
  checkDirectives(trace.directives, findings);
  checkChoices(choices, findings);

  const starts = wordsOf(choices.initial, directive('servers')) ?? [];
  if (starts.length === 0 && directive('metric')) {
    const range = (directive('servers') ?? directive('metric'))?.range;
    const what = hasTasks(trace) ? 'the server starts, as in @servers a' : 'the servers start, as in @servers 0 10';
    findings.fail(`The trace must say where ${what}`, range);
  }
  const [size] = wordsOf(choices.k === undefined ? undefined : [choices.k], directive('k')) ?? [];
  if (size && starts.length > 0 && Number(size.text) !== starts.length) {
    findings.fail(`k is the number of servers, which is ${starts.length}, not ${quote(size.text)}`, size.range);
  }
  const asked = wordsOf(choices.policies, directive('policies'));
  if (asked?.length === 0) findings.fail('The list of policies is empty', directive('policies')?.range);
  for (const word of asked ?? []) checkPolicy(word, trace, findings);

  const instance = readInstance({ trace, starts, locate: (request) => sourceMap?.rangeOf(request) }, findings);
  if (!instance || findings.errors > 0) return { diagnostics };
  return {
    setup: { ...instance, trace, k: starts.length, warnings: diagnostics, ...choosePolicies(instance, trace, asked) },
    diagnostics,
  };
}

/** Throws the first error. The setup's `warnings` hold the other diagnostics. */
export function requireServerSetup(trace: Trace, options: ServerSetupOptions): ServerSetup {
  const { setup, diagnostics } = resolveServerSetup(trace, options);
  throwFirstError(diagnostics);
  if (!setup) throw new Error('A server trace has neither a setup nor an error.');
  return setup;
}

/** The algorithms that the kind of this trace has. */
export function registryOf(trace: Pick<Trace, 'directives'>) {
  return hasTasks(trace) ? TASK_ALGORITHMS : SERVER_ALGORITHMS;
}

function wordsOf(choice: readonly (string | number)[] | undefined, directive?: Directive): Word[] | undefined {
  return choice?.map((value) => ({ text: String(value) })) ?? directive?.values;
}

function checkChoices({ warmup, method, runs, seed }: Choices, findings: Findings): void {
  if (warmup) findings.fail('A warm-up is for paging; a server trace counts every request');
  if (method === 'sample' || runs !== undefined || seed !== undefined) {
    findings.warn('Nothing is sampled: every result on a server trace is exact');
  }
}

function isAll({ text }: Word): boolean {
  return text.toLowerCase() === ALL_POLICIES;
}

function checkPolicy(word: Word, trace: Trace, findings: Findings): void {
  const registry = registryOf(trace);
  if (registry.find(word.text) || isAll(word)) return;
  const ids = registry.listed.map(({ id }) => id);
  const [family] = word.text.toLowerCase().split(':');
  const other = registry === TASK_ALGORITHMS ? SERVER_ALGORITHMS : TASK_ALGORITHMS;
  if (ids.includes(`${family}:1`)) {
    findings.fail(`${family} needs a length from 0 to ${LIMITS.lookahead}, as in ${family}:2`, word.range);
  } else if (other.find(word.text)) {
    findings.fail(
      `${word.text} is for ${other.subject}; for ${registry.subject} there are ${ids.join(', ')}`,
      word.range,
    );
  } else findings.add(unknownPolicy(word, ids));
}

/** By default, every algorithm that is defined for the instance. */
function choosePolicies(instance: ServerInstance, trace: Trace, asked: readonly Word[] = [{ text: ALL_POLICIES }]) {
  const applicable = registryOf(trace).listed.filter(({ id }) => instance.contender(id)?.applies);
  const words = asked.flatMap((word) => (isAll(word) ? applicable.map(({ id }): Word => ({ text: id })) : word));
  const policies: string[] = [];
  const refusals: Diagnostic[] = [];
  for (const { text, range } of words) {
    const contender = instance.contender(text);
    if (!contender || policies.includes(contender.id)) continue;
    policies.push(contender.id);
    if (contender.refusal) refusals.push({ severity: 'warning', message: contender.refusal, range });
  }
  return { policies, refusals };
}
