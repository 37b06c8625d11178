import { type Problem, senseFactor } from '../../model/problem';
import { equilibrate, type Scaling } from '../../numerics/scaling';
import { filled, normInfinity } from '../../numerics/vector';
import type { LinearProgram } from './highs';

/** The linear relaxation, to be minimised. */
export function relaxationOf(problem: Problem): LinearProgram {
  const { objective, columns, rows, matrix } = problem;
  const cost = objective.linear.map((value) => senseFactor(problem) * value);
  return { cost, lower: columns.lower, upper: columns.upper, matrix, rowLower: rows.lower, rowUpper: rows.upper };
}

/** A program in other units: the original's x is column·x, and its row multipliers are row·y/cost. */
export interface ScaledProgram extends Scaling {
  readonly program: LinearProgram;
  readonly cost: number;
}

/**
 * HiGHS's tolerances are absolute, so tiny costs are always scaled up. With `equilibrated`, so is the matrix, whose tiny
 * entries HiGHS would drop. Factors are powers of two, which change no digits.
 */
export function scaleProgram(original: LinearProgram, equilibrated: boolean): ScaledProgram {
  const { matrix } = original;
  const { row, column } = equilibrated
    ? equilibrate(matrix)
    : { row: filled(matrix.rows, 1), column: filled(matrix.columns, 1) };
  const value = equilibrated ? matrix.value.slice() : matrix.value;
  if (equilibrated) {
    column.forEach((factor, j) => (column[j] = original.integer?.[j] ? 1 : powerOfTwo(factor)));
    for (let i = 0; i < matrix.rows; i++) {
      row[i] = powerOfTwo(row[i]);
      for (let k = matrix.start[i]; k < matrix.start[i + 1]; k++) value[k] *= row[i] * column[matrix.index[k]];
    }
  }
  const costs = original.cost.map((entry, j) => entry * column[j]);
  const largest = normInfinity(costs) || 1;
  const cost = largest < 1 ? powerOfTwo(1 / largest) : largest > 1e9 ? powerOfTwo(1e6 / largest) : 1;
  const program = {
    ...original,
    cost: costs.map((entry) => entry * cost),
    lower: original.lower.map((bound, j) => bound / column[j]),
    upper: original.upper.map((bound, j) => bound / column[j]),
    matrix: { ...matrix, value },
    rowLower: original.rowLower.map((limit, i) => limit * row[i]),
    rowUpper: original.rowUpper.map((limit, i) => limit * row[i]),
  };
  return { program, row, column, cost };
}

function powerOfTwo(factor: number): number {
  return 2 ** Math.round(Math.log2(factor));
}
