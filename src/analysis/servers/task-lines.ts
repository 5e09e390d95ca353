import type { Range } from '../../base/diagnostic';
import { count } from '../../base/figures';
import { LIMITS } from '../../servers/server-limits';
import type { Directive, DirectiveValue, Trace } from '../../trace/trace';
import { overLimit, quote, type Findings, type Written } from './server-directives';
import type { SpaceReader } from './space';
import { readAmount } from './units';

export interface WrittenTask {
  name: string;
  range: Range;
  /** The finite costs by state, in the order that breaks ties. */
  costs: Map<string, Written>;
}

const INFINITY = /^\+?(?:inf|infinity|∞)$/i;
const OTHER_STATES = '*';
const EXAMPLE = '@task left a=0 b=2';

/** Reads `@states` and the `@task` lines: `@task NAME 0 2 inf` in the order of the states, or `@task NAME a=0 *=2`. */
export function readTasks(trace: Trace, space: SpaceReader, findings: Findings): WrittenTask[] {
  const listed = trace.directives.find(({ name }) => name === 'states');
  const lines = trace.directives.filter(({ name }) => name === 'task');
  const reader = new CostReader(space, listed, findings);
  const tasks = new Map<string, WrittenTask>();
  let costCount = 0;
  for (const { values, range } of lines) {
    const [title, ...words] = joinAtEquals(values);
    if (words.length === 0 || title.text.includes('=')) {
      findings.fail(`@task takes a name and then costs, as in ${EXAMPLE}`, title?.range ?? range);
      continue;
    }
    const name = trace.names.normalize(title.text);
    if (tasks.has(name)) findings.fail(`The task ${quote(name)} is defined twice`, title.range);
    const errorsBefore = findings.errors;
    const costs = reader.read(words);
    if (costs.size === 0 && findings.errors === errorsBefore) {
      findings.fail(`The task ${quote(name)} cannot be served: its cost is infinite at every state`, title.range);
    }
    tasks.set(name, { name, range: title.range, costs });
    costCount += costs.size;
    if (costCount > LIMITS.taskCosts) {
      findings.fail(`The tasks pass the limit of ${count(LIMITS.taskCosts)} finite costs`, range);
      break;
    }
  }
  return [...tasks.values()];
}

class CostReader {
  /** Empty on a line or a uniform metric without `@states`, where any point is a state. */
  private readonly states = new Set<string>();

  constructor(
    private readonly space: SpaceReader,
    private readonly listed: Directive | undefined,
    private readonly findings: Findings,
  ) {
    if (!listed) this.states = new Set(space.vertices);
    else if (listed.values.length === 0) findings.fail('@states needs at least one point', listed.range);
    else if (listed.values.length > LIMITS.points) {
      findings.fail(overLimit(listed.values.length, LIMITS.points, 'states'), listed.range);
    }
    for (const word of listed?.values ?? []) {
      const state = space.read(word);
      if (state !== undefined && this.states.has(state)) findings.fail(`${quote(state)} is listed twice`, word.range);
      this.states.add(state ?? word.text);
    }
  }

  read(words: readonly DirectiveValue[]): Map<string, Written> {
    const written = words[0].text.includes('=') ? this.byState(words) : this.inOrder(words);
    const amounts = new Map<string, Written>();
    for (const [state, word] of written) {
      const amount = INFINITY.test(word.text) ? undefined : readAmount('A cost', word, this.findings);
      if (amount) amounts.set(state, amount);
    }
    const others = amounts.get(OTHER_STATES);
    if (!others) return amounts;
    amounts.delete(OTHER_STATES);
    for (const state of this.states) if (!written.has(state)) amounts.set(state, others);
    return amounts;
  }

  private inOrder(words: readonly DirectiveValue[]): Map<string, Written> {
    const { states, findings } = this;
    if (!this.listed) findings.fail(`Costs in a row need an @states line; or write ${EXAMPLE}`, words[0].range);
    else if (words.length === states.size) return new Map([...states].map((state, index) => [state, words[index]]));
    else {
      const { range } = words[Math.min(states.size, words.length - 1)];
      findings.fail(`After its name, a task needs one cost for each state: ${states.size}, not ${words.length}`, range);
    }
    return new Map();
  }

  private byState(words: readonly DirectiveValue[]): Map<string, Written> {
    const written = new Map<string, Written>();
    for (const { text, range } of words) {
      const equals = text.lastIndexOf('=');
      const state =
        equals > 0
          ? this.stateOf({ text: text.slice(0, equals), range })
          : this.findings.fail(`${quote(text)} should be a state and its cost, as in a=0`, range);
      if (state === undefined) continue;
      if (written.has(state)) this.findings.fail(`This task gives ${quote(state)} two costs`, range);
      written.set(state, { text: text.slice(equals + 1), range });
    }
    return written;
  }

  private stateOf({ text, range }: DirectiveValue): string | undefined {
    const { states, findings } = this;
    if (text === OTHER_STATES) {
      return states.size > 0
        ? text
        : findings.fail('* stands for the other states, so it needs an @states line', range);
    }
    const end = { line: range.start.line, column: Math.min(range.end.column, range.start.column + text.length) };
    const word = { text, range: { start: range.start, end } };
    const state = this.space.read(word);
    if (state === undefined || !this.listed || states.has(state)) return state;
    return findings.failUnknown('state', word, states, '@states does not list it');
  }
}

/** Makes one word of `a = 0`, and of a quoted state and its cost. */
function joinAtEquals(values: readonly DirectiveValue[]): DirectiveValue[] {
  const words: DirectiveValue[] = [];
  for (const value of values) {
    const last = words.at(-1);
    if (last && (last.text.endsWith('=') || value.text.startsWith('='))) {
      words.pop();
      words.push({ text: last.text + value.text, range: { start: last.range.start, end: value.range.end } });
    } else words.push(value);
  }
  return words;
}
