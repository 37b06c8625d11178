import type { Model } from '../model/model';
import type { Side } from '../model/problem';
import { ExactSum } from '../numerics/exact/integers';
import type { ExactEquation } from '../numerics/exact/kernel';

/** The limit that a row's multiplier picks. */
export function sideOfRow(multiplier: number | bigint): Side {
  return multiplier > 0 ? 'upper' : 'lower';
}

/** The bound at which a term of the combined row is least. */
export function sideOfBound(coefficient: number | bigint): Side {
  return coefficient > 0 ? 'lower' : 'upper';
}

/** Σ multipliers[k]·(row rows[k]) in the numbers as written: the coefficients that do not cancel, by column. */
export function combineRows(
  { problem: { matrix }, exact }: Model,
  rows: readonly number[],
  multipliers: readonly bigint[],
): Map<number, ExactSum> {
  const totals = new Map<number, ExactSum>();
  rows.forEach((row, position) => {
    if (multipliers[position] === 0n) return;
    for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
      let total = totals.get(matrix.index[k]);
      if (!total) totals.set(matrix.index[k], (total = new ExactSum()));
      total.add(multipliers[position], exact.coefficient(k));
    }
  });
  for (const [column, total] of totals) if (total.numerator === 0n) totals.delete(column);
  return totals;
}

/** The equations in the multipliers of `rows` which say that the chosen columns cancel. */
export function cancellationEquations(
  { problem: { matrix }, exact }: Model,
  rows: readonly number[],
  cancels: (column: number) => boolean,
): ExactEquation[] {
  const equations = new Map<number, ExactEquation>();
  rows.forEach((row, position) => {
    for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
      if (!cancels(matrix.index[k])) continue;
      let equation = equations.get(matrix.index[k]);
      if (!equation) equations.set(matrix.index[k], (equation = { unknowns: [], coefficients: [] }));
      equation.unknowns.push(position);
      equation.coefficients.push(exact.coefficient(k));
    }
  });
  return [...equations.values()];
}
