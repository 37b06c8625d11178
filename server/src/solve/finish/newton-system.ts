import { type Factor, SupernodalFactor } from '../../numerics/ldl/factor';
import { PreciseFactor } from '../../numerics/ldl/precise-factor';
import { analyse, type Symbolic } from '../../numerics/ldl/symbolic';
import type { SparseMatrix } from '../../numerics/sparse';
import type { Linearisation } from '../smooth/linearisation';
import type { SmoothProgram } from '../smooth/program';

/** 8 bytes each, so that the factor stays under about 600 MB. */
export const MAX_FACTOR_ENTRIES = 6e7;
const REFINEMENT_ROUNDS = 6;
/** Refinement stops at this residual, relative to the right-hand side. */
const ACCURATE = 1e-9;

/** The pattern of the Newton matrix and its analysis, which serve every step and every objective over the same rows. */
export interface NewtonPattern {
  /** The Hessian's pairs and then the Jacobian, without fixed variables. Nodes are the variables and then the rows. */
  readonly triangle: SparseMatrix;
  /** The triangle's entry for each term's cross derivative and for each Jacobian entry, or −1. */
  readonly crossEntry: Int32Array;
  readonly jacobianEntry: Int32Array;
  readonly symbolic: Symbolic;
}

/** Null if the factor would not fit. */
export function newtonPattern(program: SmoothProgram, maxEntries: number = MAX_FACTOR_ENTRIES): NewtonPattern | null {
  const { matrix, terms, lower, upper } = program;
  const size = matrix.columns + matrix.rows;
  const start = new Int32Array(size + 1);
  const index = new Int32Array(terms.length + matrix.start[matrix.rows]);
  const crossEntry = new Int32Array(terms.length).fill(-1);
  const jacobianEntry = new Int32Array(matrix.start[matrix.rows]).fill(-1);
  const isFree = (j: number): boolean => lower[j] < upper[j];
  const pairs = terms
    .map(({ first, second }, term) => ({ term, high: Math.max(first, second), low: Math.min(first, second) }))
    .filter(({ high, low }) => high !== low && isFree(high) && isFree(low))
    .sort((a, b) => a.high - b.high || a.low - b.low);
  let count = 0;
  for (let j = 0, next = 0; j < matrix.columns; j++) {
    for (; next < pairs.length && pairs[next].high === j; next++) {
      if (count === start[j] || index[count - 1] !== pairs[next].low) index[count++] = pairs[next].low;
      crossEntry[pairs[next].term] = count - 1;
    }
    start[j + 1] = count;
  }
  for (let i = 0; i < matrix.rows; i++) {
    for (let k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
      if (isFree(matrix.index[k])) index[(jacobianEntry[k] = count++)] = matrix.index[k];
    }
    start[matrix.columns + i + 1] = count;
  }
  const triangle = { rows: size, columns: size, start, index, value: new Float64Array(count) };
  const symbolic = analyse(triangle, maxEntries);
  return symbolic && { triangle, crossEntry, jacobianEntry, symbolic };
}

export type Precision = 'double' | 'double-double';

/** The precisions to try in turn. Double-double is left out where one factorisation would take many seconds. */
export function precisionsFor({ symbolic }: NewtonPattern): Precision[] {
  return symbolic.work <= 5e8 ? ['double', 'double-double'] : ['double'];
}

/** The quasi-definite system [[H + D, Jᵀ], [J, −E]], solved with iterative refinement. */
export class NewtonSystem {
  /** H + D and then −E, which the caller fills before it factorises. */
  readonly diagonal: Float64Array;
  /** The last solve's residual, relative to its right-hand side. */
  error = 0;
  private readonly factor: Factor;
  private readonly residual: Float64Array;
  private readonly trial: Float64Array;

  /** `scale` makes the equations comparable when residuals are measured. */
  constructor(
    private readonly pattern: NewtonPattern,
    readonly precision: Precision,
    private readonly scale: Float64Array,
  ) {
    const { symbolic } = pattern;
    this.factor = precision === 'double' ? new SupernodalFactor(symbolic) : new PreciseFactor(symbolic);
    this.diagonal = new Float64Array(symbolic.size);
    this.residual = new Float64Array(symbolic.size);
    this.trial = new Float64Array(symbolic.size);
  }

  factorise({ jacobian, hessianCross }: Linearisation): void {
    const { triangle, crossEntry, jacobianEntry } = this.pattern;
    const { value } = triangle;
    value.fill(0, 0, triangle.start[jacobian.columns]);
    for (let k = 0; k < crossEntry.length; k++) if (crossEntry[k] >= 0) value[crossEntry[k]] += hessianCross[k];
    for (let k = 0; k < jacobianEntry.length; k++)
      if (jacobianEntry[k] >= 0) value[jacobianEntry[k]] = jacobian.value[k];
    this.factor.factorise(this.diagonal, value);
  }

  /** out ← K⁻¹·rhs. A rough solve is not refined. */
  solve(rhs: Float64Array, out: Float64Array, isRough: boolean = false): void {
    const { residual, trial } = this;
    this.factor.solve(rhs, out);
    this.error = 0;
    if (isRough || this.precision === 'double-double') return;
    const initial = this.measure(rhs) || 1;
    this.error = this.residualOf(rhs, out) / initial;
    for (let round = 0; round < REFINEMENT_ROUNDS && this.error > ACCURATE; round++) {
      this.factor.solve(residual, residual);
      for (let k = 0; k < out.length; k++) trial[k] = out[k] + residual[k];
      const error = this.residualOf(rhs, trial) / initial;
      if (!(error < this.error)) return;
      const isSlow = error > 0.3 * this.error;
      out.set(trial);
      this.error = error;
      if (isSlow) return;
    }
  }

  private residualOf(rhs: Float64Array, x: Float64Array): number {
    const { residual, diagonal } = this;
    const { rows, start, index, value } = this.pattern.triangle;
    for (let i = 0; i < rows; i++) {
      const own = x[i];
      let sum = diagonal[i] * own;
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        sum += value[k] * x[index[k]];
        residual[index[k]] -= value[k] * own;
      }
      residual[i] = rhs[i] - sum;
    }
    return this.measure(residual);
  }

  /** Equations with a large diagonal entry count for less, as their error moves the solution less. */
  private measure(vector: Float64Array): number {
    const { scale, diagonal } = this;
    let largest = 0;
    for (let k = 0; k < vector.length; k++) {
      const size = Math.abs(vector[k]) * scale[k];
      if (!(size <= largest)) largest = Math.max(largest, size / (1 + Math.abs(diagonal[k]) * scale[k] * scale[k]));
    }
    return largest;
  }
}
