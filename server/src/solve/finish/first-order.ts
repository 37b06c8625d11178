import { multiplyTransposed } from '../../numerics/sparse';
import { clamp } from '../../numerics/vector';
import { Linearisation } from '../smooth/linearisation';
import type { SmoothProgram } from '../smooth/program';
import { inside, type Units } from '../smooth/units';

/** How much stiffer than a soft row a hard one is between updates of its multiplier. */
const HARD_PENALTY = 10;
/** Curved terms may be singular on the bounds themselves. */
const CURVED_INSET = 1e-12;

/**
 * Minimises ½‖[g(x)]₊‖² over the box with no factorisation: Nesterov's accelerated projected gradient, with
 * backtracking and the gradient restart of O'Donoghue and Candès. Hard rows enter as an augmented Lagrangian.
 */
export class AcceleratedGradient {
  readonly x: Float64Array;
  /** The rows' multipliers at the last point evaluated. */
  readonly y: Float64Array;
  private readonly at: Linearisation;
  private readonly stiffness: Float64Array;
  private readonly hardMultiplier: Float64Array;
  private readonly ahead: Float64Array;
  private readonly next: Float64Array;
  private readonly gradient: Float64Array;
  private lipschitz = 1;
  private momentumAge = 0;

  constructor(
    private readonly program: SmoothProgram,
    private readonly units: Units,
  ) {
    this.x = program.lower.map((lower, j) => inside(0, lower, program.upper[j], program.terms.length > 0 ? 1 : 0));
    [this.ahead, this.next, this.gradient] = [this.x.slice(), this.x.slice(), this.x.slice()];
    this.at = new Linearisation(program);
    this.stiffness = units.row.map((scale, i) => scale * scale * (program.softness[i] > 0 ? 1 : HARD_PENALTY));
    this.y = new Float64Array(program.matrix.rows);
    this.hardMultiplier = new Float64Array(program.matrix.rows);
  }

  /** Takes so many steps, and then updates the hard rows' multipliers. */
  advance(steps: number): void {
    for (let step = 0; step < steps; step++) this.step();
    this.evaluate(this.x);
    this.program.softness.forEach((softness, i) => {
      if (softness === 0) this.hardMultiplier[i] = this.y[i];
    });
  }

  private step(): void {
    const { x, ahead, next, gradient } = this;
    const { column } = this.units;
    const value = this.evaluate(ahead);
    multiplyTransposed(this.at.jacobian, this.y, gradient);
    this.lipschitz *= 0.98;
    for (let round = 0; round < 60; round++, this.lipschitz *= 2) {
      let model = value;
      for (let j = 0; j < x.length; j++) {
        const curvature = this.lipschitz / column[j] ** 2;
        next[j] = this.project(j, ahead[j] - gradient[j] / curvature);
        model += (next[j] - ahead[j]) * (gradient[j] + (curvature / 2) * (next[j] - ahead[j]));
      }
      if (this.evaluate(next) <= model + 1e-13 * value) break;
    }
    let uphill = 0;
    for (let j = 0; j < x.length; j++) uphill += ((ahead[j] - next[j]) * (next[j] - x[j])) / column[j] ** 2;
    this.momentumAge = uphill > 0 ? 0 : this.momentumAge + 1;
    const momentum = this.momentumAge / (this.momentumAge + 3);
    const isCurved = this.program.terms.length > 0;
    for (let j = 0; j < x.length; j++) {
      ahead[j] = next[j] + momentum * (next[j] - x[j]);
      if (isCurved) ahead[j] = this.project(j, ahead[j]);
      x[j] = next[j];
    }
  }

  private project(column: number, value: number): number {
    const { lower, upper, terms } = this.program;
    return terms.length > 0
      ? inside(value, lower[column], upper[column], CURVED_INSET)
      : clamp(value, lower[column], upper[column]);
  }

  /** The penalty at a point; also sets y to its derivative by each row. */
  private evaluate(point: Float64Array): number {
    const { y, stiffness, hardMultiplier } = this;
    const { rowLower, rowUpper } = this.program;
    const { activity } = this.at.moveTo(point);
    let sum = 0;
    for (let i = 0; i < y.length; i++) {
      const shifted = activity[i] + hardMultiplier[i] / stiffness[i];
      const excess = shifted - clamp(shifted, rowLower[i], rowUpper[i]);
      y[i] = stiffness[i] * excess;
      sum += (y[i] * excess) / 2;
    }
    return sum;
  }
}
