/** Minimise variable 0, with every variable at least 0. */
export interface LinearProgram<Value = number> {
  variableCount: number;
  /** −1 to maximise it instead. */
  direction: 1 | -1;
  rows: LinearRow<Value>[];
}

export interface LinearRow<Value = number> {
  /** Each variable at most once. */
  terms: [variable: number, coefficient: Value][];
  relation: '=' | '<=';
  bound: Value;
}

/** A vertex of the program, and a dual value for each row: how fast the minimum grows with the row's bound. */
export interface LinearSolution {
  values: number[];
  duals: number[];
}

/** The host supplies this, so that it is loaded only when needed. Nothing that it returns is trusted. */
export type Solver = (program: LinearProgram) => Promise<LinearSolution>;
