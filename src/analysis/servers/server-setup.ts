import type { Diagnostic } from '../../base/diagnostic';
import { optimalOnline } from '../../servers/algorithms/optimal-online';
import { SERVER_ALGORITHMS, TASK_ALGORITHMS } from '../../servers/built-in-algorithms';
import type { Directive, Trace } from '../../trace/trace';
import type { Given } from '../model';
import { ALL_POLICIES, type Choices } from '../results';
import { hasTasks, readInstance, type ServerInstance } from './instance';
import { checkDirectives, Findings, quote, type Written } from './server-directives';
import { settleSampling, type Sampling } from './server-sampling';

const SUBJECTS = ['task systems', 'the k-server problem'];

/** A server trace with every choice settled. */
export interface ServerSetup extends ServerInstance {
  trace: Trace;
  /** The number of servers. */
  k: number;
  /** Ids in their usual spelling, each once. Some may be unable to run: see `refusals`. */
  policies: string[];
  /** A warning for each of the policies that cannot run on this trace. */
  refusals: (Diagnostic & { policy: string })[];
  /** If one of the policies may be sampled. */
  sampling?: Sampling;
}

/** There is a setup exactly when no diagnostic is an error. The choice `initial` is where the servers start. */
export function resolveServerSetup(
  trace: Trace,
  given: Given = {},
): { setup?: ServerSetup; diagnostics: Diagnostic[] } {
  const { choices = {}, sourceMap } = given;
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
  const [size] = wordsOf(choices.k === undefined ? choices.sizes : [choices.k], directive('k')) ?? [];
  if (size && starts.length > 0 && Number(size.text) !== starts.length) {
    findings.fail(`k is the number of servers, which is ${starts.length}, not ${quote(size.text)}`, size.range);
  }
  const asked = wordsOf(choices.policies, directive('policies'));
  if (asked?.length === 0) findings.fail('The list of policies is empty', directive('policies')?.range);
  for (const word of asked ?? []) checkPolicy(word, trace, findings);

  const instance = readInstance({ trace, starts, locate: (request) => sourceMap?.rangeOf(request) }, findings);
  if (!instance || findings.errors > 0) return { diagnostics };
  const chosen = choosePolicies(instance, trace, asked);
  const sampling = settleSampling(
    trace,
    given,
    chosen.policies.some((id) => instance.contender(id)?.sampler),
    findings,
  );
  if (findings.errors > 0) return { diagnostics };
  return { setup: { ...instance, trace, k: starts.length, ...chosen, sampling }, diagnostics };
}

/** Whether the choices, or else the trace, name `optimal-online`. */
export function namesOptimalOnline({ directives }: Trace, { choices }: Given): boolean {
  const asked = wordsOf(
    choices?.policies,
    directives.find(({ name }) => name === 'policies'),
  );
  return asked?.some(({ text }) => SERVER_ALGORITHMS.find(text) === optimalOnline) ?? false;
}

/** The algorithms that the kind of this trace has. */
function catalogOf(trace: Pick<Trace, 'directives'>) {
  return hasTasks(trace) ? TASK_ALGORITHMS : SERVER_ALGORITHMS;
}

function wordsOf(choice: readonly (string | number)[] | undefined, directive?: Directive): Written[] | undefined {
  return choice?.map((value) => ({ text: String(value) })) ?? directive?.values;
}

function checkChoices({ warmup, sizes }: Choices, findings: Findings): void {
  if (sizes?.[1]) findings.fail('A server trace has one k: its number of servers');
  if (warmup) findings.fail('A warm-up is for paging; a server trace counts every request');
}

function isAll({ text }: Written): boolean {
  return text.toLowerCase() === ALL_POLICIES;
}

function checkPolicy(word: Written, trace: Trace, findings: Findings): void {
  const catalog = catalogOf(trace);
  if (catalog.find(word.text) || isAll(word)) return;
  const [own, other] = hasTasks(trace) ? SUBJECTS : SUBJECTS.toReversed();
  if (!SERVER_ALGORITHMS.find(word.text) && !TASK_ALGORITHMS.find(word.text))
    return findings.add(catalog.explain(word.text, word.range));
  findings.fail(
    `${word.text} is for ${other}; for ${own} there are ${catalog.listed.map(({ id }) => id).join(', ')}`,
    word.range,
  );
}

/** `all` is every algorithm that is defined for the instance and needs no solver. The default leaves out the extras. */
function choosePolicies(instance: ServerInstance, trace: Trace, asked?: readonly Written[]) {
  const applicable = () =>
    catalogOf(trace).listed.flatMap(({ id }): Written[] => {
      const contender = id === optimalOnline.id ? undefined : instance.contender(id);
      return (asked || !contender?.isExtra) && contender?.applies ? [{ text: id }] : [];
    });
  const words = asked?.flatMap((word) => (isAll(word) ? applicable() : word)) ?? applicable();
  const policies: string[] = [];
  const refusals: ServerSetup['refusals'] = [];
  for (const { text, range } of words) {
    const contender = instance.contender(text);
    if (!contender || policies.includes(contender.id)) continue;
    policies.push(contender.id);
    if (contender.refusal)
      refusals.push({ policy: contender.id, severity: 'warning', message: contender.refusal, range });
  }
  return { policies, refusals };
}
