// The entry of a bundle of its own, since HiGHS is 3.5 MB of WebAssembly.
import loadHighs from 'highs';
import type { LinearProgram, Solver } from '../base/linear-program';

/** With its finest tolerances, since a vertex that is only nearly feasible fails the exact check. */
const OPTIONS = { solver: 'ipm', primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 } as const;

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

let loading: ReturnType<typeof loadHighs> | undefined;

/** Without `binary`, it finds highs.wasm beside its bundle. */
export async function solveWithHighs(program: LinearProgram, binary?: Uint8Array): ReturnType<Solver> {
  const highs = await (loading ??= loadHighs(binary && startingFrom(binary)));
  const solution = highs.solve(programText(program), OPTIONS);
  if (solution.Status !== 'Optimal') throw new Error(solution.Status);
  const isBasic = (entry?: object) => entry !== undefined && 'Status' in entry && entry.Status === 'BS';
  return {
    isBasic: Array.from({ length: program.variableCount }, (_, variable) => isBasic(solution.Columns[`x${variable}`])),
    isTight: solution.Rows.map((row) => !isBasic(row)),
  };
}

function startingFrom(binary: Uint8Array): object {
  return {
    instantiateWasm: (imports: object, use: (instance: object) => void) =>
      use(new WebAssembly.Instance(new WebAssembly.Module(binary), imports)),
  };
}

/** In the CPLEX LP format. */
function programText({ direction, rows }: LinearProgram): string {
  const term = ([variable, coefficient]: [number, number]) =>
    `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} x${variable}`;
  const lines = rows.map(
    ({ terms, relation, bound }, row) => `r${row}: ${terms.map(term).join(' ')} ${relation} ${bound}`,
  );
  return ['Minimize', `goal: ${term([0, direction])}`, 'Subject To', ...lines, 'End'].join('\n');
}
