import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { fractionToNumber } from '../../base/fractions';
import type { LinearProgram, LinearRow, Solver } from '../../base/linear-program';
import { solveEquations } from './equations';

export type Term = [variable: number, coefficient: number | Fraction];

/** A linear program in fractions, whose goal is variable 0. */
export class ExactProgram {
  private variableCount = 1;
  private readonly rows: LinearRow<Fraction>[] = [];

  constructor(private readonly direction: LinearProgram['direction']) {}

  variable(): number {
    return this.variableCount++;
  }

  /** Returns the row's number. */
  require(terms: readonly Term[], relation: LinearRow['relation'], bound: number): number {
    const sums = new Map<number, Fraction>();
    for (const [variable, coefficient] of terms)
      sums.set(variable, new Fraction(coefficient).add(sums.get(variable) ?? 0));
    return (
      this.rows.push({ terms: [...sums].filter(([, { n }]) => n !== 0n), relation, bound: new Fraction(bound) }) - 1
    );
  }

  /** The solver only tells which variables are 0 and which rows are tight. The fractions then follow from equations. */
  async solve(solver: Solver) {
    const { variableCount, direction, rows } = this;
    const rounded = rows.map(({ terms, relation, bound }): LinearRow => ({
      terms: terms.map(([variable, coefficient]) => [variable, fractionToNumber(coefficient)]),
      relation,
      bound: bound.valueOf(),
    }));
    const { isBasic, isTight } = await solver({ variableCount, direction, rows: rounded }).catch((error: unknown) => {
      throw new InputError(`The solver failed: ${error instanceof Error ? error.message : String(error)}.`);
    });
    const tight = [...rows.entries()].filter(([row]) => isTight[row]);
    const equations = tight.map(([, { terms, bound }]) => ({
      terms: new Map(terms.filter(([variable]) => isBasic[variable])),
      sum: bound,
    }));
    // The duals solve the same equations, read by column.
    const exactDuals = () => {
      const columns = isBasic.map((_, variable) => ({
        terms: new Map<number, Fraction>(),
        sum: new Fraction(variable === 0 ? direction : 0),
      }));
      for (const [row, { terms }] of tight)
        for (const [variable, coefficient] of terms) columns[variable].terms.set(row, coefficient);
      return solveEquations(columns.filter((_, variable) => isBasic[variable]));
    };
    return { valueOf: solveEquations(equations), exactDuals };
  }
}
