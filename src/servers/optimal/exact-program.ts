import Fraction from 'fraction.js';
import { InputError } from '../../base/diagnostic';
import { fractionToNumber } from '../../base/fractions';
import type { LinearProgram, LinearRow, Solver } from '../../base/linear-program';
import { solveEquations, type Equation } from './equations';

/** What the solver's rounding may leave of a zero. */
const TOLERANCE = 1e-9;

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
    const { values, duals } = await solver({ variableCount, direction, rows: rounded }).catch((error: unknown) => {
      throw new InputError(`The solver failed: ${error instanceof Error ? error.message : String(error)}.`);
    });
    const exactDuals = () => {
      const columns = values.map((_, variable): LinearRow<Fraction> => ({
        terms: [],
        relation: '<=',
        bound: new Fraction(variable === 0 ? direction : 0),
      }));
      rows.forEach(({ terms }, row) =>
        terms.forEach(([variable, coefficient]) => columns[variable].terms.push([row, coefficient])),
      );
      return sharpen(columns, duals);
    };
    return { valueOf: sharpen(rows, values), exactDuals };
  }
}

function sharpen(rows: readonly LinearRow<Fraction>[], rough: readonly number[]): (variable: number) => Fraction {
  const isZero = (value: number) => Math.abs(value) < TOLERANCE;
  const equations = rows.flatMap(({ terms, relation, bound }): Equation[] => {
    const sum = terms.reduce(
      (total, [variable, coefficient]) => total + rough[variable] * fractionToNumber(coefficient),
      0,
    );
    if (relation !== '=' && !isZero(sum - bound.valueOf())) return [];
    return [{ terms: new Map(terms.filter(([variable]) => !isZero(rough[variable]))), sum: bound }];
  });
  return solveEquations(equations, (variable) => new Fraction(isZero(rough[variable]) ? 0 : rough[variable]));
}
