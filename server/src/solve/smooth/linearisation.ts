import { multiply, type SparseMatrix } from '../../numerics/sparse';
import { dot } from '../../numerics/vector';
import { Derivatives, OBJECTIVE, type SmoothProgram } from './program';

/** A smooth program's functions and exact sparse derivatives at one point. */
export class Linearisation {
  objective = 0;
  readonly gradient: Float64Array;
  readonly activity: Float64Array;
  readonly jacobian: SparseMatrix;
  /** The Hessian of the Lagrangian: its diagonal, and each term's part of the entry (first, second). */
  readonly hessianDiagonal: Float64Array;
  readonly hessianCross: Float64Array;
  /** For each term in a row, the Jacobian's entries for its two variables. */
  private readonly entries: Int32Array;
  private readonly derivatives = new Derivatives();

  constructor(readonly program: SmoothProgram) {
    const { matrix, terms } = program;
    this.gradient = new Float64Array(matrix.columns);
    this.activity = new Float64Array(matrix.rows);
    this.jacobian = terms.length > 0 ? { ...matrix, value: matrix.value.slice() } : matrix;
    this.hessianDiagonal = new Float64Array(matrix.columns);
    this.hessianCross = new Float64Array(terms.length);
    this.entries = termEntries(program);
  }

  moveTo(x: Float64Array): this {
    const { cost, matrix, terms } = this.program;
    const { gradient, activity, jacobian, entries } = this;
    this.objective = dot(cost, x);
    gradient.set(cost);
    multiply(matrix, x, activity);
    if (terms.length > 0) jacobian.value.set(matrix.value);
    for (let k = 0; k < terms.length; k++) {
      const { row, first, second } = terms[k];
      const { value, byA, byB } = this.derivatives.of(terms[k], x);
      if (row === OBJECTIVE) {
        this.objective += value;
        gradient[first] += byA;
        gradient[second] += byB;
      } else {
        activity[row] += value;
        jacobian.value[entries[2 * k]] += byA;
        jacobian.value[entries[2 * k + 1]] += byB;
      }
    }
    return this;
  }

  /** Sets the Hessian to that of f + y·c at x. */
  curve(x: Float64Array, y: Float64Array): void {
    const { terms } = this.program;
    if (terms.length > 0) this.hessianDiagonal.fill(0);
    for (let k = 0; k < terms.length; k++) {
      const { row, first, second } = terms[k];
      const { byAA, byAB, byBB } = this.derivatives.of(terms[k], x);
      const multiplier = row === OBJECTIVE ? 1 : y[row];
      this.hessianDiagonal[first] += multiplier * byAA;
      this.hessianDiagonal[second] += multiplier * byBB;
      this.hessianCross[k] = multiplier * byAB;
    }
  }
}

function termEntries({ matrix, terms }: SmoothProgram): Int32Array {
  const entries = new Int32Array(2 * terms.length);
  const entryOf = new Int32Array(terms.length > 0 ? matrix.columns : 0);
  const byRow = Array.from(terms.keys()).sort((a, b) => terms[a].row - terms[b].row);
  let loaded = OBJECTIVE;
  for (const k of byRow) {
    const { row, first, second } = terms[k];
    if (row !== loaded)
      for (let entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) entryOf[matrix.index[entry]] = entry;
    loaded = row;
    entries[2 * k] = entryOf[first];
    entries[2 * k + 1] = entryOf[second];
  }
  return entries;
}
