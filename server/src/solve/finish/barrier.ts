/** A leash is this many times the first gap. */
const LEASH = 3;

/** A box's finite bounds, each with its gap and its multiplier, whose products an interior-point method drives to 0. */
export class Barrier {
  readonly count: number;
  readonly variable: Int32Array;
  /** +1 for a lower bound, −1 for an upper one. */
  readonly sign: Float64Array;
  readonly bound: Float64Array;
  /** Kept apart from the point, since it shrinks below the rounding of a large bound. */
  readonly gap: Float64Array;
  readonly dual: Float64Array;
  /** What each gap·dual should become in the next step. */
  readonly target: Float64Array;
  /** The gap at which a one-sided bound stops pushing. Where the solutions are unbounded, it would push for ever. */
  private readonly leash: Float64Array;
  private mu = 0;
  private readonly gapStep: Float64Array;
  private readonly dualStep: Float64Array;

  /** Fixed variables get no bounds. */
  constructor(lower: Float64Array, upper: Float64Array) {
    const variable = new Int32Array(2 * lower.length);
    const sign = new Float64Array(2 * lower.length);
    let count = 0;
    for (let j = 0; j < lower.length; j++) {
      for (let side = 1; side >= -1 && lower[j] < upper[j]; side -= 2) {
        if (!Number.isFinite(side > 0 ? lower[j] : upper[j])) continue;
        variable[count] = j;
        sign[count++] = side;
      }
    }
    this.count = count;
    this.variable = variable.slice(0, count);
    this.sign = sign.slice(0, count);
    this.bound = this.sign.map((side, k) => (side > 0 ? lower : upper)[variable[k]]);
    this.gap = new Float64Array(count);
    this.dual = new Float64Array(count);
    this.target = new Float64Array(count);
    this.leash = new Float64Array(count);
    this.gapStep = new Float64Array(count);
    this.dualStep = new Float64Array(count);
  }

  /** Makes every product equal to μ at an interior point z. */
  centre(z: Float64Array, mu: number): void {
    for (let k = 0; k < this.count; k++) {
      this.gap[k] = Math.max(this.sign[k] * (z[this.variable[k]] - this.bound[k]), 1e-17 * Math.abs(this.bound[k]));
      this.dual[k] = mu / this.gap[k];
      const isTwoSided = this.variable[k - 1] === this.variable[k] || this.variable[k + 1] === this.variable[k];
      this.leash[k] = isTwoSided ? Infinity : LEASH * this.gap[k];
    }
  }

  /** The mean product μ after a step of this length along the last direction. */
  complementarity(length: number = 0): number {
    const { gap, dual, gapStep, dualStep, count } = this;
    let sum = 0;
    if (length === 0) for (let k = 0; k < count; k++) sum += gap[k] * dual[k];
    else for (let k = 0; k < count; k++) sum += (gap[k] + length * gapStep[k]) * (dual[k] + length * dualStep[k]);
    return sum / Math.max(1, count);
  }

  /** The sum of the products: the duality gap, once the residuals vanish. */
  total(): number {
    return this.count * this.complementarity();
  }

  /** out += D, the barrier's diagonal Hessian. */
  addCurvature(out: Float64Array): void {
    for (let k = 0; k < this.count; k++) out[this.variable[k]] += this.dual[k] / this.gap[k];
  }

  /** out += the bounds' push on the Newton step's right-hand side. */
  addPush(out: Float64Array): void {
    const { variable, sign, target, gap, leash, mu, count } = this;
    for (let k = 0; k < count; k++)
      out[variable[k]] += sign[k] * (target[k] / gap[k] - mu / Math.max(leash[k], gap[k]));
  }

  /** out += the multipliers, positive on upper bounds. */
  addMultipliers(out: Float64Array): void {
    for (let k = 0; k < this.count; k++) out[this.variable[k]] -= this.sign[k] * this.dual[k];
  }

  /** Completes a direction from its primal part, and returns the longest step that keeps gaps and multipliers positive. */
  follow(dz: Float64Array): number {
    const { variable, sign, gap, dual, target, gapStep, dualStep, count } = this;
    let steepest = 0;
    for (let k = 0; k < count; k++) {
      gapStep[k] = sign[k] * dz[variable[k]];
      const relative = gapStep[k] / gap[k];
      dualStep[k] = target[k] / gap[k] - dual[k] * (1 + relative);
      steepest = Math.max(steepest, -relative, -dualStep[k] / dual[k]);
    }
    return 1 / steepest;
  }

  /** The predictor's target. */
  aimAtZero(): void {
    this.mu = 0;
    this.target.fill(0);
  }

  /** Mehrotra's target: μ, less `trust` times the last direction's second-order term. */
  aimAt(mu: number, trust: number): void {
    this.mu = mu;
    for (let k = 0; k < this.count; k++) this.target[k] = mu - trust * this.gapStep[k] * this.dualStep[k];
  }

  /** Gondzio's correction: pull the products that a step of this length would leave far from μ back towards it. */
  recentre(mu: number, length: number): void {
    const { gap, dual, gapStep, dualStep, target } = this;
    for (let k = 0; k < this.count; k++) {
      const product = (gap[k] + length * gapStep[k]) * (dual[k] + length * dualStep[k]);
      if (product < 0.1 * mu) target[k] += 0.1 * mu - product;
      else if (product > 10 * mu) target[k] += Math.max(10 * mu - product, -10 * mu);
    }
  }

  /** Takes the step that z has just taken, and makes the less accurate of z and its gap agree with the other. */
  advance(length: number, z: Float64Array): void {
    const { variable, sign, bound, gap, dual, gapStep, dualStep } = this;
    for (let k = 0; k < this.count; k++) {
      const j = variable[k];
      dual[k] += length * dualStep[k];
      gap[k] += length * gapStep[k];
      if (gap[k] <= 1e-3 * Math.abs(z[j]) || sign[k] * (z[j] - bound[k]) <= 0) z[j] = bound[k] + sign[k] * gap[k];
      else gap[k] = sign[k] * (z[j] - bound[k]);
    }
  }
}
