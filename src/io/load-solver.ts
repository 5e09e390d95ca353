import type { Solver } from '../base/linear-program';

/** Loads HiGHS on first use. The build leaves this import out of the bundle. */
export const solve: Solver = async (program) => (await import('./highs-solver.js')).solveWithHighs(program);
