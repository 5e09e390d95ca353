// The entry of a bundle of its own, since HiGHS is 3.5 MB of WebAssembly. It finds highs.wasm beside that bundle.
import loadHighs from 'highs';
import type { LinearProgram, Solver } from '../base/linear-program';

let loading: ReturnType<typeof loadHighs> | undefined;

export const solveWithHighs: Solver = async (program) => {
  const highs = await (loading ??= loadHighs());
  const solution = highs.solve(programText(program), { solver: 'ipm' });
  if (solution.Status !== 'Optimal') throw new Error(solution.Status);
  return {
    values: Array.from(
      { length: program.variableCount },
      (_, variable) => solution.Columns[`x${variable}`]?.Primal ?? 0,
    ),
    duals: solution.Rows.map((row) => ('Dual' in row ? row.Dual : 0)),
  };
};

/** In the CPLEX LP format. */
function programText({ direction, rows }: LinearProgram): string {
  const term = ([variable, coefficient]: [number, number]) =>
    `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} x${variable}`;
  const lines = rows.map(
    ({ terms, relation, bound }, row) => `r${row}: ${terms.map(term).join(' ')} ${relation} ${bound}`,
  );
  return ['Minimize', `goal: ${term([0, direction])}`, 'Subject To', ...lines, 'End'].join('\n');
}
