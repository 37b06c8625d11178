import { activityAt } from '../model/point';
import type { Problem } from '../model/problem';
import { equilibrate } from '../numerics/scaling';
import { normInfinity } from '../numerics/vector';
import { worstMiss } from './feasibility';
import { DualBounds } from './smooth/dual-bound';
import { lift } from './smooth/lift';
import { Linearisation } from './smooth/linearisation';

/** Checks a linear program's optimum against the original data, by weak duality. */
export class OptimalityCheck {
  private readonly at: Linearisation;
  private readonly bounds: DualBounds;

  constructor(private readonly problem: Problem) {
    this.at = new Linearisation(lift(problem));
    this.bounds = new DualBounds(this.at, equilibrate(problem.matrix, 1));
  }

  /**
   * Relative errors of a point within its bounds and of multipliers y, which are positive on upper limits: how far the
   * point misses the rows, and how far the multipliers are from proving it best.
   */
  errors(x: Float64Array, y: Float64Array): { readonly primal: number; readonly dual: number } {
    const { objective, program } = this.at.moveTo(x);
    const bound = this.bounds.evaluate(x, y);
    const size = Math.abs(objective) + Math.min(1, normInfinity(program.cost) || 1);
    const gap = Math.max(0, Math.abs(objective - bound.value) - 10 * bound.rounding) / size;
    return { primal: worstMiss(this.problem, x, activityAt(this.problem, x)), dual: Math.max(gap, bound.error) };
  }
}
