import { columnNorms, equilibrate, rowNorms, type Scaling } from '../../numerics/scaling';
import { clamp, filled } from '../../numerics/vector';
import { Linearisation } from './linearisation';
import type { SmoothProgram } from './program';

/**
 * The program's natural units. The arithmetic stays in the model's own, since scaling a row would change the answer;
 * these only size the starting point, the regularisation and the residuals.
 */
export interface Units extends Scaling {
  /** The factor for each equation of the Newton system: the columns' and then the rows'. */
  readonly equation: Float64Array;
}

/** Soft rows are measured by their weights, and columns have unit norm. With none, the Jacobian is equilibrated. */
export function unitsOf(program: SmoothProgram): Units {
  const { softness, matrix } = program;
  const x = program.lower.map((lower, j) => inside(0, lower, program.upper[j], 1));
  const { jacobian } = new Linearisation(program).moveTo(x);
  const isSoft = softness.some((value) => value > 0);
  const inverse = (norm: number): number => (norm > 0 && norm < Infinity ? 1 / norm : 1);
  const row = isSoft ? softness.map((value) => (value > 0 ? 1 / Math.sqrt(value) : 0)) : equilibrate(jacobian).row;
  if (isSoft && softness.includes(0)) {
    const norms = rowNorms(jacobian, columnNorms(jacobian, row).map(inverse));
    for (let i = 0; i < matrix.rows; i++) row[i] ||= inverse(norms[i]);
  }
  const column = columnNorms(jacobian, row).map(inverse);
  const equation = filled(matrix.columns + matrix.rows, 1);
  equation.set(column);
  equation.set(row, matrix.columns);
  return { row, column, equation };
}

/** The point nearest to `value` that lies `margin` within the interval, or else the interval's middle. */
export function inside(value: number, lower: number, upper: number, margin: number): number {
  const inset = Math.min(Math.max(margin, 1e-9 * Math.abs(clamp(value, lower, upper))), (upper - lower) / 2);
  return clamp(value, lower + inset, upper - inset);
}
