import { Derivatives, OBJECTIVE, type SmoothProgram } from '../smooth/program';
import type { InteriorPoint } from './interior-point';

/** In one step, exp's argument grows by at most this, and an argument with a singularity at 0 keeps at least this part. */
const EXP_GROWTH = 3;
const SINGULAR_SHRINK = 0.1;

/** Newton's model of a curved term holds only nearby. This keeps steps within it, and μ from running ahead of the rows. */
export class Damping {
  private readonly derivatives = new Derivatives();
  private readonly trial: Float64Array;
  private readonly isCurvedRow: Uint8Array;

  constructor(private readonly program: SmoothProgram) {
    this.trial = new Float64Array(program.matrix.columns);
    this.isCurvedRow = new Uint8Array(program.matrix.rows);
    for (const { row } of program.terms) if (row !== OBJECTIVE) this.isCurvedRow[row] = 1;
  }

  /** The least μ worth aiming at. */
  leastAim(method: InteriorPoint): number {
    const mu = method.barrier.complementarity();
    const lag = this.residualCost(method) / Math.max(1, method.barrier.count);
    return Math.max(Number(process.env.LC ?? 0.01) * mu, Math.min(mu, Number(process.env.LG ?? 0.1) * lag));
  }

  /** Shortens a step along (dx, dy) until the terms stray from their tangents by little beside the duality gap. */
  shorten(method: InteriorPoint, dx: Float64Array, dy: Float64Array, longest: number): number {
    const { x, barrier } = method;
    let length = longest;
    for (const { kind, first, second, exponent } of this.program.terms) {
      const isSingular = kind === 'log' || kind === 'xlogx' || kind === 'ratio' || (kind === 'power' && exponent < 2);
      if (isSingular && dx[second] < 0) length = Math.min(length, ((SINGULAR_SHRINK - 1) * x[second]) / dx[second]);
      if (kind === 'exp' && dx[first] > 0)
        length = Math.min(length, (EXP_GROWTH + Math.max(0, -x[first] / 2)) / dx[first]);
    }
    if (barrier.count === 0) return length;
    const allowed = Number(process.env.AL ?? 3) * (barrier.total() + this.residualCost(method));
    for (let round = 0; round < 20 && !(this.straying(method, dx, dy, length) <= allowed); round++) length *= 0.6;
    return length;
  }

  /** Σ |yᵢ·(cᵢ(x) − sᵢ − softnessᵢ·yᵢ)| over the curved rows: their residuals, in the objective's units. */
  private residualCost({ x, y, z, at }: InteriorPoint): number {
    let sum = 0;
    for (let i = 0; i < y.length; i++) {
      const residual = at.activity[i] - z[x.length + i] - this.program.softness[i] * y[i];
      if (this.isCurvedRow[i]) sum += Math.abs(y[i] * residual);
    }
    return sum;
  }

  /** The same cost, for what the step adds by the rows' curvature. */
  private straying({ x, y }: InteriorPoint, dx: Float64Array, dy: Float64Array, length: number): number {
    const { trial, derivatives } = this;
    for (let j = 0; j < x.length; j++) trial[j] = x[j] + length * dx[j];
    let sum = 0;
    for (const term of this.program.terms) {
      if (term.row === OBJECTIVE) continue;
      const { value, byA, byB } = derivatives.of(term, x);
      const tangent = value + length * (byA * dx[term.first] + byB * dx[term.second]);
      const excess = derivatives.of(term, trial).value - tangent;
      const price = Math.max(Math.abs(y[term.row]), Math.abs(y[term.row] + length * dy[term.row]));
      sum += price * (Number.isFinite(this.program.rowUpper[term.row]) ? excess : -excess);
    }
    return sum;
  }
}
