import type { Side } from '../model/problem';
import type { SparseMatrix } from '../numerics/sparse';
import { sideOfBound, sideOfRow } from './combination';

/** A coefficient counts as cancelled when it is below this fraction of the terms that were summed for it. */
const CANCELLED = 1e-11;
/** A margin is clear when it exceeds this fraction of the terms that were summed for it. */
const CLEAR = 1e-9;

/** The part of a problem that a linear proof is about. */
interface LinearSystem {
  readonly matrix: SparseMatrix;
  readonly rows: Readonly<Record<Side, Float64Array>>;
  readonly columns: Readonly<Record<Side, Float64Array>>;
}

/** A combined row's coefficient, and the sum of the magnitudes of its terms. */
export interface Total {
  value: number;
  size: number;
}

export interface NumericalCheck {
  readonly margin: number;
  /** Whether the margin is far above the rounding error in computing it. */
  readonly clear: boolean;
  readonly bounds: { readonly column: number; readonly side: Side }[];
}

/** Σ multipliers[k]·(row rows[k]) in floating point, by column. */
export function combineNumerically(
  { matrix }: LinearSystem,
  rows: readonly number[],
  multipliers: ArrayLike<number>,
): Map<number, Total> {
  const totals = new Map<number, Total>();
  rows.forEach((row, position) => {
    for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
      const term = multipliers[position] * matrix.value[k];
      let total = totals.get(matrix.index[k]);
      if (!total) totals.set(matrix.index[k], (total = { value: 0, size: 0 }));
      total.value += term;
      total.size += Math.abs(term);
    }
  });
  return totals;
}

/** The certificate's test in floating point. The margin is −Infinity where a needed limit or bound is missing. */
export function checkNumerically(
  problem: LinearSystem,
  rows: readonly number[],
  multipliers: ArrayLike<number>,
  cancelled: number = CANCELLED,
): NumericalCheck {
  let [margin, size] = [0, 0];
  rows.forEach((row, position) => {
    if (multipliers[position] === 0) return;
    const term = multipliers[position] * problem.rows[sideOfRow(multipliers[position])][row];
    margin -= term;
    size += Math.abs(term);
  });
  const bounds: NumericalCheck['bounds'] = [];
  for (const [column, total] of combineNumerically(problem, rows, multipliers)) {
    const side = sideOfBound(total.value);
    const bound = problem.columns[side][column];
    const cancels = Math.abs(total.value) <= cancelled * total.size;
    // What is left of a cancelled term still counts against the margin where a bound says how much it can be.
    if (cancels && !(Number.isFinite(bound) && total.value * bound < 0)) continue;
    margin += total.value * bound;
    if (cancels) continue;
    size += total.size * Math.abs(bound);
    bounds.push({ column, side });
  }
  return { margin, clear: margin > CLEAR * size, bounds: bounds.sort((a, b) => a.column - b.column) };
}
