import type { Factor } from './factor';
import type { Symbolic } from './symbolic';

/** 2²⁷ + 1 splits a double into halves whose products are exact (Dekker). */
const SPLITTER = 134217729;

/**
 * The same factorisation in double-double arithmetic, for matrices whose small pivots cancel in doubles. Each number
 * is an unevaluated sum high + low, stored at 2k and 2k + 1, which gives about 31 digits at some twenty times the cost.
 */
export class PreciseFactor implements Factor {
  private readonly panels: Float64Array;
  /** The reciprocals of the pivots. */
  private readonly inverses: Float64Array;
  private readonly column: Float64Array;

  constructor(private readonly symbolic: Symbolic) {
    this.panels = new Float64Array(2 * symbolic.offset[symbolic.first.length - 1]);
    this.inverses = new Float64Array(2 * symbolic.size);
    this.column = new Float64Array(2 * symbolic.size);
  }

  /** Right-looking, a column at a time. */
  factorise(diagonal: Float64Array, offDiagonal: Float64Array): void {
    const { size, order, first, supernodeOf, rowStart, rows, offset, slot } = this.symbolic;
    const { panels, inverses, column } = this;
    panels.fill(0);
    for (let k = 0; k < slot.length; k++) panels[2 * slot[k]] = offDiagonal[k];
    const diagonalSlot = (j: number): number => {
      const s = supernodeOf[j];
      return offset[s] + (j - first[s]) * (first[s + 1] - first[s] + 1);
    };
    for (let j = 0; j < size; j++) panels[2 * diagonalSlot(j)] = diagonal[order[j]];
    for (let j = 0; j < size; j++) {
      const s = supernodeOf[j];
      const width = first[s + 1] - first[s];
      const top = rowStart[s] + j - first[s];
      const pivot = diagonalSlot(j);
      const original = diagonal[order[j]];
      if (panels[2 * pivot] / original < 0.5) panels.set([original, 0], 2 * pivot);
      invert(inverses, j, panels, pivot);
      for (let k = top + 1, at = pivot + width; k < rowStart[s + 1]; k++, at += width) {
        column[2 * (k - top)] = panels[2 * at];
        column[2 * (k - top) + 1] = panels[2 * at + 1];
        multiplyBy(panels, at, inverses, j);
      }
      for (let k = top + 1, at = pivot + width; k < rowStart[s + 1]; k++, at += width) {
        if (panels[2 * at] === 0) continue;
        const target = supernodeOf[rows[k]];
        const stride = first[target + 1] - first[target];
        let row = rowStart[target] + rows[k] - first[target];
        for (let i = k, to = diagonalSlot(rows[k]); i < rowStart[s + 1]; i++) {
          for (; rows[row] < rows[i]; row++) to += stride;
          subtractProduct(panels, to, panels, at, column, i - top);
        }
      }
    }
  }

  solve(b: Float64Array, out: Float64Array): void {
    const { size, order, first, supernodeOf, rowStart, rows, offset } = this.symbolic;
    const { panels, inverses, column: x } = this;
    const sweep = (j: number, isForward: boolean): void => {
      const s = supernodeOf[j];
      const width = first[s + 1] - first[s];
      const own = j - first[s];
      for (
        let k = rowStart[s] + own + 1, at = offset[s] + (own + 1) * width + own;
        k < rowStart[s + 1];
        k++, at += width
      ) {
        subtractProduct(x, isForward ? rows[k] : j, panels, at, x, isForward ? j : rows[k]);
      }
    };
    x.fill(0);
    for (let j = 0; j < size; j++) x[2 * j] = b[order[j]];
    for (let j = 0; j < size; j++) sweep(j, true);
    for (let j = 0; j < size; j++) multiplyBy(x, j, inverses, j);
    for (let j = size - 1; j >= 0; j--) sweep(j, false);
    for (let j = 0; j < size; j++) out[order[j]] = x[2 * j];
  }
}

/** a·b less its rounded value. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function store(out: Float64Array, at: number, high: number, low: number): void {
  out[2 * at] = high + low;
  out[2 * at + 1] = low - (high + low - high);
}

/** out[at] −= a[i]·b[j] */
function subtractProduct(out: Float64Array, at: number, a: Float64Array, i: number, b: Float64Array, j: number): void {
  const product = a[2 * i] * b[2 * j];
  const error = productError(a[2 * i], b[2 * j]) + a[2 * i] * b[2 * j + 1] + a[2 * i + 1] * b[2 * j];
  const high = out[2 * at] - product;
  const taken = high - out[2 * at];
  store(out, at, high, out[2 * at] - (high - taken) - (product + taken) + out[2 * at + 1] - error);
}

/** out[at] ·= b[j] */
function multiplyBy(out: Float64Array, at: number, b: Float64Array, j: number): void {
  const high = out[2 * at];
  store(out, at, high * b[2 * j], productError(high, b[2 * j]) + high * b[2 * j + 1] + out[2 * at + 1] * b[2 * j]);
}

/** out[at] = 1/a[i], by one Newton step from the double. */
function invert(out: Float64Array, at: number, a: Float64Array, i: number): void {
  const guess = 1 / a[2 * i];
  store(out, at, guess, guess * (1 - guess * a[2 * i] - productError(guess, a[2 * i]) - guess * a[2 * i + 1]));
}
