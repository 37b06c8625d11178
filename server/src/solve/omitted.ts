import type { OmittedConstraint, Problem } from '../model/problem';

const TOLERANCE = 1e-9;

/** Whether x is known to satisfy every constraint that the solvers leave out. */
export function satisfiesOmitted({ omitted }: Problem, x: Float64Array): boolean {
  return omitted.every((constraint) => satisfies(constraint, x));
}

function satisfies(constraint: OmittedConstraint, x: Float64Array): boolean {
  const isWithin = (value: number, lower: number, upper: number, size: number): boolean =>
    Math.max(lower - value, value - upper) <= TOLERANCE * size;
  switch (constraint.kind) {
    case 'indicator': {
      const terms = constraint.columns.map((column, k) => constraint.coefficients[k] * x[column]);
      const activity = terms.reduce((sum, term) => sum + term, 0);
      const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
      return (
        Math.abs(x[constraint.column] - constraint.value) >= 1 ||
        isWithin(activity, constraint.lower, constraint.upper, size)
      );
    }
    case 'sos': {
      const isNonzero = (column: number): boolean => x[column] !== 0;
      return constraint.columns.findLastIndex(isNonzero) - constraint.columns.findIndex(isNonzero) < constraint.order;
    }
    case 'semi-continuous': {
      const value = x[constraint.column];
      return value === 0 || isWithin(value, constraint.lower, constraint.upper, Math.abs(value));
    }
    case 'other':
      return false;
  }
}
