import Fraction from 'fraction.js';
import type { Random } from '../../base/seeded-random';
import type { KnowledgeTable } from '../../knowledge/knowledge-table';
import {
  advance,
  bitsOf,
  drawMove,
  machineOf,
  pointsOf,
  rowOf,
  type Machine,
  type MachineRow,
  type NamedState,
} from '../../knowledge/machine';
import { Mixture } from '../../paging/mixture';
import type { Configuration, ServerProblem, Step } from '../algorithm';
import type { Place } from '../metrics/metric';
import { merged, type Distribution } from '../randomized-runs';
import { oneTwoSpaceOf, startState, type OneTwoSpace } from './one-two-space';

/** Two servers' mixture of knowledge states. If they share a point, one first moves to a request, as OPT's must. */
export class KnowledgeDistribution implements Distribution {
  readonly states: Mixture<NamedState>;
  readonly space: OneTwoSpace;
  /** The cost so far, while the mixture keeps fractions. */
  total?: Fraction = new Fraction(0);
  private readonly machine: Machine;

  constructor(
    private readonly problem: ServerProblem,
    readonly table: KnowledgeTable,
  ) {
    this.machine = machineOf(table);
    this.space = spaceOf(problem);
    this.states = new Mixture(this.machine.branching);
    this.startAt(problem.servers);
  }

  get work(): number {
    // Finding a state's row costs about twice as much again as merging it.
    return 3 * this.states.work;
  }

  rowsFor(point: Place): (state: NamedState) => MachineRow {
    const isFar = (other: Place) => this.space.isFar(point, other);
    return (state) => rowOf(this.machine, state, point, isFar);
  }

  serve(point: Place): number {
    const { machine, states, space, problem } = this;
    if (!states.started) {
      this.startAt([point, problem.servers[1]]);
      const cost = problem.metric.distance(point, problem.servers[0]);
      this.total = new Fraction(cost);
      return cost;
    }
    const row = this.rowsFor(point);
    const costOf = (state: NamedState) => row(state).cost;
    const cost = (space.unit * states.mean(costOf)) / machine.denominator;
    this.total &&= states.meanFraction(costOf, machine.denominator)?.mul(space.unit).add(this.total);
    states.step(
      (state) => row(state).subsequents.length,
      (state, subsequent) => advance(machine, state, { page: point, row: row(state), subsequent }),
    );
    return cost;
  }

  configurations(): Configuration[] {
    if (!this.states.started) return [{ places: [...this.problem.servers], probability: 1 }];
    const configurations: Configuration[] = [];
    this.states.forEach(({ kind, pages }, weight) => {
      for (const { held, share } of this.machine.states[kind].distribution)
        configurations.push({ places: pointsOf(pages, held), probability: weight * share });
    });
    return merged(configurations);
  }

  private startAt(servers: readonly Place[]): void {
    const state = startState(this.space, servers);
    if (state) this.states.start(state);
  }
}

/** One knowledge state and one configuration from its distribution, moved along the minimum transport. */
export function knowledgeStep(problem: ServerProblem, table: KnowledgeTable, random: Random): Step {
  const [machine, space, { metric, requests }] = [machineOf(table), spaceOf(problem), problem];
  let state = startState(space, problem.servers);
  return (servers, request) => {
    const point = requests[request];
    let [a, b] = [point, servers[1]];
    if (state) {
      const row = rowOf(machine, state, point, (other) => space.isFar(point, other));
      const { subsequent, held } = drawMove(
        row,
        bitsOf(state.pages, (place) => servers.includes(place)),
        random,
      );
      [a, b] = pointsOf([...state.pages, point], held);
      state = advance(machine, state, { page: point, row, subsequent });
    } else state = startState(space, [a, b]);
    const costTo = (first: Place, second: Place) =>
      metric.distance(servers[0], first) + metric.distance(servers[1], second);
    const cost = Math.min(costTo(a, b), costTo(b, a));
    [servers[0], servers[1]] = costTo(a, b) === cost ? [a, b] : [b, a];
    return cost;
  };
}

function spaceOf(problem: ServerProblem): OneTwoSpace {
  const space = oneTwoSpaceOf(problem);
  if (!space) throw new Error('Knowledge states need distances of one and two units');
  return space;
}
