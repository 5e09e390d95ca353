import Fraction from 'fraction.js';
import type { Random } from '../base/seeded-random';
import type { KnowledgeTable } from './knowledge-table';
import { distributionOf, lettersOf, NEW_POINT, requestsOf, rowFor, transportOf, updatedSupport } from './rows';

/** A knowledge state, with the pages or points that its letters stand for. */
export interface NamedState {
  kind: string;
  pages: readonly number[];
}

/**
 * A table with its letters turned into positions, and its fractions into whole numbers over `denominator`. The position
 * after a state's last stands for a new point. A configuration has a bit for each position that it holds.
 */
export interface Machine {
  startKind: string;
  states: Record<string, MachineState>;
  /** A common multiple of the rows' numbers of subsequents. */
  branching: number;
  denominator: number;
}

interface MachineState {
  distribution: { held: number; share: number }[];
  /** The probability that each position is held. */
  shares: number[];
  alike: number[][];
  /** The positions in each layer, if the estimator has layers. */
  layers: number[][];
  potential: number;
  /** By the position of the request. For a new point, add a bit for each position that is far from it. */
  rows: MachineRow[];
}

export interface MachineRow {
  subsequents: { kind: string; positions: number[] }[];
  /** The transport out of each configuration. */
  moves: Map<number, Move[]>;
  cost: number;
  adjustment: number;
  /** It charges OPT less than its own estimator says that OPT pays. */
  forgives: boolean;
}

export interface Move {
  probability: number;
  subsequent: number;
  held: number;
}

const machines = new WeakMap<KnowledgeTable, Machine>();

export function machineOf(table: KnowledgeTable): Machine {
  let machine = machines.get(table);
  if (!machine) machines.set(table, (machine = compile(table)));
  return machine;
}

export function rowOf(
  machine: Machine,
  { kind, pages }: NamedState,
  page: number,
  isFar?: (other: number) => boolean,
): MachineRow {
  const position = pages.indexOf(page);
  return machine.states[kind].rows[position >= 0 ? position : pages.length + (isFar ? bitsOf(pages, isFar) : 0)];
}

/** The state that a subsequent leads to. With `lastRequest`, its interchangeable pages are most recent first. */
export function advance(
  machine: Machine,
  from: NamedState,
  step: { page: number; row: MachineRow; subsequent: number; lastRequest?: Int32Array },
): NamedState {
  const { page, row, subsequent, lastRequest } = step;
  const { kind, positions } = row.subsequents[subsequent];
  const pages = positions.map((position) => (position < from.pages.length ? from.pages[position] : page));
  if (!lastRequest) return { kind, pages };
  for (const group of machine.states[kind].alike) {
    const sorted = group.map((position) => pages[position]).sort((a, b) => lastRequest[b] - lastRequest[a]);
    group.forEach((position, index) => (pages[position] = sorted[index]));
  }
  return { kind, pages };
}

/** One step of a run: where the transport takes this configuration. */
export function drawMove(row: MachineRow, held: number, random: Random): Move {
  const moves = row.moves.get(held);
  if (!moves) throw new Error('A configuration is outside the distribution of its knowledge state');
  let left = random.unit();
  return moves.find(({ probability }) => (left -= probability) < 0) ?? moves[moves.length - 1];
}

export function bitsOf<Point>(points: readonly Point[], isSet: (point: Point) => boolean): number {
  return points.reduce((bits, point, position) => bits | (Number(isSet(point)) << position), 0);
}

export function pointsOf(points: readonly number[], bits: number): number[] {
  return points.filter((_, position) => bits & (1 << position));
}

function compile(table: KnowledgeTable): Machine {
  const named = Object.entries(table.states);
  const leastCommonMultiple = (values: number[]) =>
    values.reduce((multiple, value) => multiple.lcm(value), new Fraction(1)).valueOf();
  const rows = named.flatMap(([, state]) => Object.values(state.rows));
  const fractions = [
    ...named.flatMap(([, { distribution, potential }]) => [potential, ...Object.values(distribution)]),
    ...rows.flatMap(({ cost, adjustment }) => [cost, adjustment]),
  ];
  const denominator = leastCommonMultiple(fractions.map((text) => Number(new Fraction(text).d)));
  return {
    startKind: named[0][0],
    states: Object.fromEntries(named.map(([name]) => [name, compileState(table, name, denominator)])),
    branching: leastCommonMultiple(rows.map(({ subsequents }) => subsequents.length)),
    denominator,
  };
}

function compileState(table: KnowledgeTable, name: string, denominator: number): MachineState {
  const state = table.states[name];
  const letters = lettersOf(state);
  const points = [...letters, NEW_POINT];
  const positionsOf = (text: string) => [...text].map((letter) => points.indexOf(letter));
  const heldIn = (text: string) => bitsOf(points, (letter) => text.includes(letter));
  const whole = (value: string | Fraction) => new Fraction(value).mul(denominator).valueOf();

  const rows: MachineRow[] = [];
  for (const request of requestsOf(table, state)) {
    const { subsequents, cost, adjustment } = rowFor(table, name, request);
    const { sources, targets, flow } = transportOf(table, name, request);
    const moves = sources.map(({ configuration, weight }, source): [number, Move[]] => {
      const options = targets.map((target, index) => ({
        probability: flow[source][index].div(weight).valueOf(),
        subsequent: target.subsequent,
        held: heldIn(target.configuration),
      }));
      return [heldIn(configuration), options.filter(({ probability }) => probability > 0)];
    });
    rows[points.indexOf(request[0]) + heldIn(request.slice(1))] = {
      subsequents: subsequents.map((text) => ({ kind: text[0], positions: positionsOf(text.slice(1)) })),
      moves: new Map(moves),
      cost: whole(cost),
      adjustment: whole(adjustment),
      forgives: updatedSupport(state, request).every(([, value]) => new Fraction(adjustment).lt(value)),
    };
  }
  const distribution = distributionOf(state).map(({ configuration, weight }) => ({
    held: heldIn(configuration),
    share: whole(weight),
  }));
  return {
    distribution,
    shares: [...letters].map((letter) =>
      distribution.reduce((sum, { held, share }) => sum + (held & heldIn(letter) ? share : 0), 0),
    ),
    alike: state.alike?.map(positionsOf) ?? [],
    layers: typeof state.estimator === 'string' ? state.estimator.split('|').map(positionsOf) : [],
    potential: whole(state.potential),
    rows,
  };
}
