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

/** The best vertex, by what defines it: the tight rows hold as equations, and only the basic variables may exceed 0. */
export interface Basis {
  isBasic: boolean[];
  isTight: boolean[];
}

/** The host supplies this, so that it is loaded only when needed. Nothing that it returns is trusted. */
export type Solver = (program: LinearProgram) => Promise<Basis>;
