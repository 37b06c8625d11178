import { type Problem, senseFactor } from '../../model/problem';
import { multiply, type SparseMatrix, transpose } from '../../numerics/sparse';
import type { Box } from '../smooth/lift';
import { ErgodicAverage } from './ergodic-average';
import type { Subproblem } from './subproblem';

/** On a box with linear rows, x(u) is a sign test. Only the columns that change ends update A·x, and nothing is allocated. */
export class BoxSubproblem implements Subproblem {
  readonly average: ErgodicAverage;
  readonly activity: Float64Array;
  private readonly byColumn: SparseMatrix;
  private readonly cost: Float64Array;
  /** Aᵀy */
  private readonly price: Float64Array;
  /** +1 at the lower end, −1 at the upper, 0 if fixed. */
  private readonly end: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly box: Box,
  ) {
    const { lower, upper } = box;
    this.byColumn = transpose(problem.matrix);
    this.cost = problem.objective.linear.map((value) => senseFactor(problem) * value);
    this.price = new Float64Array(lower.length);
    this.end = lower.map((least, j) => (least === upper[j] ? 0 : Math.abs(least) <= Math.abs(upper[j]) ? 1 : -1));
    this.average = new ErgodicAverage(this.end.map((end, j) => (end > 0 ? lower[j] : upper[j])));
    this.activity = multiply(problem.matrix, this.average.x);
  }

  solve(y: Float64Array): boolean {
    const { cost, price, end } = this;
    const { rows: columns, start, index, value } = this.byColumn;
    for (let j = 0, k = 0; j < columns; j++) {
      let sum = 0;
      for (const last = start[j + 1]; k < last; k++) sum += value[k] * y[index[k]];
      price[j] = sum;
      if ((cost[j] + sum) * end[j] < 0) this.flip(j);
    }
    return true;
  }

  private flip(column: number): void {
    const { activity, average, end } = this;
    const { start, index, value } = this.byColumn;
    const next = end[column] > 0 ? this.box.upper[column] : this.box.lower[column];
    const move = next - average.x[column];
    end[column] = -end[column];
    average.set(column, next);
    for (let k = start[column], last = start[column + 1]; k < last; k++) activity[index[k]] += value[k] * move;
  }

  mayProve(y: Float64Array): boolean {
    const { price } = this;
    const { columns, rows } = this.problem;
    let theta = 0;
    for (let j = 0; j < price.length; j++) {
      if (price[j] !== 0) theta += price[j] * (price[j] > 0 ? columns.lower[j] : columns.upper[j]);
      if (theta === -Infinity) return false;
    }
    for (let i = 0; i < y.length; i++) if (y[i] !== 0) theta -= y[i] * (y[i] > 0 ? rows.upper[i] : rows.lower[i]);
    return theta > 0;
  }

  /** A linear function is its own tangent, so any point will do. The one nearest 0 rounds least. */
  solveHomogeneous(y: Float64Array): { x: Float64Array; y: Float64Array } {
    return { x: this.box.lower.map((lower, j) => Math.max(lower, Math.min(0, this.box.upper[j]))), y: y.slice() };
  }

  refresh(): void {
    multiply(this.problem.matrix, this.average.x, this.activity);
  }
}
