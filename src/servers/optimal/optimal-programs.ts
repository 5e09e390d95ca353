// Two linear programs: the best algorithm that remembers only the offset function, and what its worst adversary forces.
import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import type { Solver } from '../../base/linear-program';
import { Configurations } from '../finite/server-configurations';
import type { Certificate } from './certificate';
import { checkCertificate } from './certificate-checker';
import { ExactProgram, type Term } from './exact-program';
import { heldClasses, OffsetGraph, requestClasses, type Arrival } from './offset-graph';

const GOAL = 0;

/** Whatever it returns has passed the checker. */
export async function findCertificate(distances: number[][], k: number, solver: Solver): Promise<Certificate> {
  const graph = new OffsetGraph(new Configurations(distances, k));
  const { ratio, states, chances } = await bestAlgorithm(graph, solver);
  const { lowerBound, adversaries } = await forcedRatio(graph, chances, solver);
  const linkOf = ({ state, symmetry }: Arrival) => ({ state, renaming: symmetry.points });
  const certificate = {
    k,
    distances,
    ratio,
    lowerBound,
    configurations: graph.configurations.all,
    starts: graph.starts.map(linkOf),
    states: graph.states.map(({ offsets, next }, state) => ({
      offsets: [...offsets],
      ...states[state],
      next: next.map(linkOf),
      adversary: adversaries[state],
    })),
  };
  const [fault] = checkCertificate(certificate);
  if (fault)
    throw new InputError(`The solver's answer could not be verified in exact fractions, so none is given. ${fault}.`);
  return certificate;
}

/** Minimises C, where each request has a flow from π to π′ with Σ flow·D + Φ′ − Φ ≤ C × what OPT pays. */
async function bestAlgorithm({ states, configurations }: OffsetGraph, solver: Solver) {
  const { all, points } = configurations;
  const program = new ExactProgram(1);
  const potentials = states.map(() => program.variable());
  const shares = states.map((state) => {
    const variables: number[] = [];
    for (const alike of heldClasses(state)) {
      const variable = program.variable();
      for (const configuration of alike) variables[configuration] = variable;
    }
    program.require(
      state.held.map((configuration) => [variables[configuration], 1]),
      '=',
      1,
    );
    return variables;
  });
  const rows = states.map((state, from) =>
    requestClasses(state).map((requests) => {
      const { state: to, symmetry, paid } = state.next[requests[0]];
      const targets = states[to].held;
      const flows = state.held.map(() => targets.map(() => program.variable()));
      const carry = (variables: number[], share: number) =>
        program.require([...variables.map((variable): Term => [variable, 1]), [share, -1]], '=', 0);
      state.held.forEach((source, index) => carry(flows[index], shares[from][source]));
      targets.forEach((target, index) =>
        carry(
          flows.map((row) => row[index]),
          shares[to][target],
        ),
      );
      const costs = state.held.flatMap((source, i) =>
        targets.map((target, j): Term => [
          flows[i][j],
          configurations.distance(all[source], all[symmetry.origins[target]]),
        ]),
      );
      return {
        requests,
        row: program.require([...costs, [potentials[to], 1], [potentials[from], -1], [GOAL, -paid]], '<=', 0),
      };
    }),
  );

  const { valueOf, exactDuals } = await program.solve(solver);
  const dualOf = exactDuals();
  return {
    ratio: valueOf(GOAL).toFraction(),
    states: states.map((_, state) => ({
      distribution: all.map((_, held) => (held in shares[state] ? valueOf(shares[state][held]).toFraction() : '0')),
      potential: valueOf(potentials[state]).toFraction(),
    })),
    // The duals of a state's rows tell how often the worst adversary makes each request there.
    chances: rows.map((classes) => {
      const total = classes.reduce((sum, { row }) => sum.add(dualOf(row)), new Fraction(0));
      if (total.equals(0)) return undefined;
      return points.map((point) => {
        const own = classes.find(({ requests }) => requests.includes(point));
        return own ? dualOf(own.row).div(total).div(own.requests.length) : new Fraction(0);
      });
    }),
  };
}

/** Maximises c, where V(ω, X) ≤ E[least D(X, Y) + V(ω′, Y) − c × what OPT pays]. */
async function forcedRatio(
  { states, configurations }: OffsetGraph,
  chances: (Fraction[] | undefined)[],
  solver: Solver,
) {
  const { all } = configurations;
  const program = new ExactProgram(-1);
  const values = states.map(() => all.map(() => program.variable()));
  states.forEach(({ held, next }, from) => {
    for (const source of chances[from] ? held : []) {
      const terms = (chances[from] ?? []).flatMap((chance, request): Term[] => {
        if (chance.equals(0)) return [];
        const { state: to, symmetry, paid } = next[request];
        const least = program.variable();
        for (const target of states[to].held) {
          const length = configurations.distance(all[source], all[symmetry.origins[target]]);
          program.require(
            [
              [least, 1],
              [values[to][target], -1],
            ],
            '<=',
            length,
          );
        }
        return [
          [least, chance.neg()],
          [GOAL, chance.mul(paid)],
        ];
      });
      program.require([[values[from][source], 1], ...terms], '<=', 0);
    }
  });
  const { valueOf } = await program.solve(solver);
  return {
    lowerBound: valueOf(GOAL).toFraction(),
    adversaries: chances.map(
      (requests, state) =>
        requests && {
          requests: requests.map((chance) => chance.toFraction()),
          values: values[state].map((variable) => valueOf(variable).toFraction()),
        },
    ),
  };
}
