import Fraction from 'fraction.js';

const ZERO = new Fraction(0);

interface Equation {
  terms: Map<number, Fraction>;
  sum: Fraction;
}

/**
 * Gaussian elimination on sparse equations, which it uses up. The shortest goes first, to keep the others short.
 * A variable that they leave free is 0, and an equation that contradicts the others is dropped.
 */
export function solveEquations(equations: Equation[]): (variable: number) => Fraction {
  const users = new Map<number, Set<Equation>>();
  const usersOf = (variable: number) => {
    const known = users.get(variable) ?? new Set<Equation>();
    users.set(variable, known);
    return known;
  };
  for (const equation of equations) for (const variable of equation.terms.keys()) usersOf(variable).add(equation);

  const pivots: [number, Equation][] = [];
  for (let left = equations; (left = left.filter(({ terms }) => terms.size > 0)).length > 0;) {
    const shortest = left.reduce((a, b) => (b.terms.size < a.terms.size ? b : a));
    const pivot = { terms: shortest.terms, sum: shortest.sum };
    shortest.terms = new Map();
    for (const variable of pivot.terms.keys()) usersOf(variable).delete(shortest);
    const [variable, coefficient] = [...pivot.terms].reduce((a, b) =>
      usersOf(b[0]).size < usersOf(a[0]).size ? b : a,
    );
    for (const other of [...usersOf(variable)]) {
      const factor = (other.terms.get(variable) ?? ZERO).div(coefficient);
      other.sum = other.sum.sub(factor.mul(pivot.sum));
      for (const [term, value] of pivot.terms) {
        const rest = (other.terms.get(term) ?? ZERO).sub(factor.mul(value));
        if (rest.n === 0n) {
          other.terms.delete(term);
          usersOf(term).delete(other);
        } else {
          other.terms.set(term, rest);
          usersOf(term).add(other);
        }
      }
    }
    pivots.push([variable, pivot]);
  }

  const values = new Map<number, Fraction>();
  const valueOf = (variable: number) => values.get(variable) ?? ZERO;
  for (const [variable, { terms, sum }] of pivots.reverse()) {
    let rest = sum;
    for (const [term, value] of terms) if (term !== variable) rest = rest.sub(value.mul(valueOf(term)));
    values.set(variable, rest.div(terms.get(variable) ?? 1));
  }
  return valueOf;
}
