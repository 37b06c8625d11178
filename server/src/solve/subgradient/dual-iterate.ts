import type { Rows } from '../../model/problem';
import { indicesWhere, norm2 } from '../../numerics/vector';

/**
 * uᵗ, with one signed multiplier for each soft row. It stands for the paper's two, u⁺ − u⁻, of the upper and the lower
 * limit: at most one of them is positive, so the projection [·]₊ of (2.11) becomes a choice between the two sides.
 */
export class DualIterate {
  readonly u: Float64Array;
  /** weight·u: the multipliers of the rows as written. */
  readonly y: Float64Array;
  norm: number;
  /** Lₜ = max(1, ‖u⁰‖, …, ‖uᵗ‖) (5.1a). */
  scale: number;
  private readonly softRows: Int32Array;

  constructor(
    private readonly rows: Rows,
    start: Readonly<Record<string, number>> = {},
    private readonly eta: 'zero' | 'conditional' = 'zero',
  ) {
    const given = new Map(Object.entries(start));
    this.softRows = Int32Array.from(indicesWhere(rows.hard.length, (i) => !rows.hard[i]));
    this.u = new Float64Array(rows.hard.length);
    for (const i of given.size > 0 ? this.softRows : []) {
      const value = given.get(rows.names[i]) ?? 0;
      this.u[i] = Number.isFinite(value > 0 ? rows.upper[i] : rows.lower[i]) ? value : 0;
    }
    this.y = this.u.map((value, i) => value * rows.weight[i]);
    this.norm = norm2(this.u);
    this.scale = Math.max(1, this.norm);
  }

  /** uᵗ·g(x), which θ₀(uᵗ) cannot exceed at any x in X. */
  priceOf(activity: Float64Array): number {
    const { y } = this;
    const { lower, upper } = this.rows;
    let sum = 0;
    for (let i = 0; i < y.length; i++) if (y[i] !== 0) sum += y[i] * (activity[i] - (y[i] > 0 ? upper[i] : lower[i]));
    return sum;
  }

  /** uᵗ⁺¹ = [uᵗ + αₜ(g(xᵗ) − ηᵗ)]₊ (2.11). */
  step(alpha: number, activity: Float64Array): void {
    const { u, y, softRows } = this;
    const { lower, upper, weight } = this.rows;
    const isConditional = this.eta === 'conditional';
    let squares = 0;
    for (let k = 0; k < softRows.length; k++) {
      const i = softRows[k];
      // The conditional ηᵗ ∈ N(uᵗ) of (2.10) cancels gᵢ where uᵢ = 0 and the row holds.
      if (isConditional && u[i] === 0 && activity[i] >= lower[i] && activity[i] <= upper[i]) continue;
      const length = alpha * weight[i];
      const above = u[i] + length * (activity[i] - upper[i]);
      const below = u[i] + length * (activity[i] - lower[i]);
      const next = above > 0 ? above : below < 0 ? below : 0;
      u[i] = next;
      y[i] = next * weight[i];
      squares += next * next;
    }
    this.norm = Math.sqrt(squares);
    this.scale = Math.max(this.scale, this.norm);
  }
}
