import Fraction from 'fraction.js';
import type { MixtureState } from '../mixture';
import { distributionOf, lettersOf, NEW_PAGE, rowFor, transportOf } from './rows';
import type { KnowledgeTable } from './tables';

/** A table with its letters turned into positions. The position after a state's last stands for a new page. */
export interface Machine {
  startKind: string;
  states: Record<string, MachineState>;
  /** A common multiple of the rows' numbers of subsequents. */
  branching: number;
  /** A common denominator of the pages' probabilities. */
  denominator: number;
}

interface MachineState {
  /** The probability that the page at each position is cached, over the machine's denominator. */
  shares: number[];
  alike: number[][];
  /** The positions in each layer. */
  estimator: number[][];
  /** By the position of the request. */
  rows: MachineRow[];
}

interface MachineRow {
  subsequents: { kind: string; positions: number[] }[];
  /** The transport out of each cache, which is keyed by a bit for each cached position. */
  moves: Map<number, Move[]>;
}

export interface Move {
  probability: number;
  subsequent: number;
  /** The position of the evicted page, or −1 on a hit. */
  victim: number;
}

const machines = new WeakMap<KnowledgeTable, Machine>();

export function machineOf(table: KnowledgeTable): Machine {
  let machine = machines.get(table);
  if (!machine) machines.set(table, (machine = compile(table)));
  return machine;
}

/** The state that a subsequent leads to, with its interchangeable pages most recent first. */
export function advance(
  machine: Machine,
  from: MixtureState,
  step: { page: number; subsequent: number; lastRequest: Int32Array },
): MixtureState {
  const { page, subsequent, lastRequest } = step;
  const { kind, positions } = rowOf(machine, from, page).subsequents[subsequent];
  const pages = positions.map((position) => (position < from.pages.length ? from.pages[position] : page));
  for (const group of machine.states[kind].alike) {
    const sorted = group.map((position) => pages[position]).sort((a, b) => lastRequest[b] - lastRequest[a]);
    group.forEach((position, index) => (pages[position] = sorted[index]));
  }
  return { kind, pages };
}

export function rowOf(machine: Machine, { kind, pages }: MixtureState, page: number): MachineRow {
  const position = pages.indexOf(page);
  return machine.states[kind].rows[position < 0 ? pages.length : position];
}

function compile(table: KnowledgeTable): Machine {
  const named = Object.entries(table.states);
  const leastCommonMultiple = (values: number[]) =>
    values.reduce((multiple, value) => multiple.lcm(value), new Fraction(1)).valueOf();
  const denominator = leastCommonMultiple(
    named.flatMap(([, state]) => distributionOf(state).map(({ weight }) => Number(weight.d))),
  );
  const states = named.map(([name, state]): [string, MachineState] => {
    const letters = lettersOf(state);
    const shareOf = (letter: string) =>
      distributionOf(state).reduce(
        (sum, { cache, weight }) => sum + (cache.includes(letter) ? weight.mul(denominator).valueOf() : 0),
        0,
      );
    const positionsOf = (group: string) => [...group].map((letter) => letters.indexOf(letter));
    const [alike, estimator] = [state.alike.map(positionsOf), state.estimator.split('|').map(positionsOf)];
    const rows = [...letters, NEW_PAGE].map((request) => compileRow(table, name, request));
    return [name, { shares: [...letters].map(shareOf), alike, estimator, rows }];
  });
  const branching = leastCommonMultiple(
    states.flatMap(([, { rows }]) => rows.map(({ subsequents }) => subsequents.length)),
  );
  return { startKind: named[0][0], states: Object.fromEntries(states), branching, denominator };
}

function compileRow(table: KnowledgeTable, name: string, request: string): MachineRow {
  const letters = lettersOf(table.states[name]) + NEW_PAGE;
  const positionsOf = (text: string) => [...text].map((letter) => letters.indexOf(letter));
  const row = rowFor(table, name, request);
  const { sources, targets, flow } = transportOf(table, name, row);
  const moves = new Map<number, Move[]>();
  sources.forEach(({ cache, weight }, source) => {
    const options = targets.map((target, index) => ({
      probability: flow[source][index].div(weight).valueOf(),
      subsequent: target.subsequent,
      victim: positionsOf(cache).find((position) => !target.cache.includes(letters[position])) ?? -1,
    }));
    const bits = positionsOf(cache).reduce((mask, position) => mask | (1 << position), 0);
    moves.set(
      bits,
      options.filter(({ probability }) => probability > 0),
    );
  });
  return {
    subsequents: row.subsequents.map((text) => ({ kind: text[0], positions: positionsOf(text.slice(1)) })),
    moves,
  };
}
