import { activityAt, violationOf } from '../../model/point';
import type { Problem } from '../../model/problem';
import { TIGHT, withinBounds, worstMiss } from '../feasibility';
import { DualBounds, provenPart } from '../smooth/dual-bound';
import { Linearisation } from '../smooth/linearisation';
import type { SmoothProgram } from '../smooth/program';
import type { LeastViolation } from './least-violation';

/** A point belongs to X if it misses hard rows by no more than this part of their size. */
const HARD_ROW_MISS = 1e-9;
/** Near the end, iterates tie to within rounding, and the later one is the more accurate. */
const TIE = 1e-12;
/** A lower end that exceeds a point's violation by more than this rested on too large an error. */
const REFUTED = 1e-6;

/** The best ends of θ₀(v)/‖v‖ ≤ θ* ≤ ‖[g(x)]₊‖ seen so far, each computed from the original data. */
export class BestBracket {
  upper = Infinity;
  isFeasible = false;
  private lower = 0;
  private x: Float64Array;
  private hardMiss = Infinity;
  private multipliers: Float64Array;
  private reducedCost: Float64Array;
  private readonly at: Linearisation;
  private readonly bounds: DualBounds;

  constructor(
    private readonly problem: Problem,
    private readonly program: SmoothProgram,
    rowScale: Float64Array,
  ) {
    this.at = new Linearisation(program);
    this.bounds = new DualBounds(this.at, rowScale);
    this.multipliers = new Float64Array(problem.matrix.rows);
    this.reducedCost = new Float64Array(problem.matrix.columns);
    this.x = withinBounds(problem, this.reducedCost);
    this.offerPoint(this.x);
  }

  /** The bracket's width, relative to its upper end. */
  get gap(): number {
    return this.upper === Infinity ? 1 : this.upper === 0 ? 0 : Math.abs(1 - this.lower / this.upper);
  }

  /** Takes a point and multipliers of the lifted program, and says whether both replaced the best. */
  offer(point: Float64Array, y: Float64Array): boolean {
    const tookPoint = this.offerPoint(withinBounds(this.problem, point));
    return this.offerMultipliers(point, y.slice()) && tookPoint;
  }

  result(): LeastViolation {
    const { x, upper, reducedCost, isFeasible } = this;
    const { weight, hard } = this.problem.rows;
    const lower = isFeasible ? 0 : Math.min(this.lower, upper);
    const multipliers = lower > 0 ? this.multipliers : new Float64Array(weight.length);
    const v = multipliers.map((value, i) => (hard[i] ? 0 : value / weight[i]));
    return { bracket: { lower, upper }, x, v, multipliers, reducedCost, isFeasible };
  }

  private offerPoint(x: Float64Array): boolean {
    const activity = activityAt(this.problem, x);
    const upper = violationOf(this.problem, activity);
    const hardMiss = worstMiss(this.problem, x, activity, 'hard');
    // A point that leans on the hard rows' tolerance may undercut θ*, so one that leans less replaces it.
    const isCleaner =
      hardMiss < this.hardMiss / 2 && this.hardMiss > Number.EPSILON && upper <= this.upper * (1 + 1e-3);
    if (!(hardMiss <= HARD_ROW_MISS && (upper < this.upper * (1 + TIE) || isCleaner))) return false;
    [this.upper, this.x, this.hardMiss] = [upper, x, hardMiss];
    if (hardMiss <= Number.EPSILON && this.lower > upper * (1 + REFUTED)) this.lower = 0;
    this.isFeasible = this.lower === 0 && worstMiss(this.problem, x, activity) <= TIGHT / 1000;
    return true;
  }

  private offerMultipliers(point: Float64Array, y: Float64Array): boolean {
    const { rows, columns } = this.problem.matrix;
    this.at.moveTo(point);
    const bound = this.bounds.evaluate(point, y);
    let squares = 0;
    for (let i = 0; i < y.length; i++) squares += this.program.softness[i] * y[i] * y[i];
    const norm = Math.sqrt(squares);
    const lower = provenPart(bound) / norm;
    if (process.env.V)
      console.log(
        '   lo',
        bound.value / norm,
        'rnd',
        (bound.rounding / norm).toExponential(0),
        'err',
        bound.error.toExponential(1),
        'up',
        this.upper,
      );
    if (!(lower > this.lower * (1 - TIE) && lower < Infinity && lower <= this.upper * (1 + REFUTED))) return false;
    this.lower = lower;
    this.multipliers = y.subarray(0, rows).map((multiplier) => multiplier / norm);
    this.reducedCost = this.bounds.reducedCost.subarray(0, columns).map((cost) => cost / norm);
    return true;
  }
}
