import type { SparseMatrix } from '../../numerics/sparse';
import { countEntries } from './subsystem';

const MAX_DEPTH = 8;

/** The core and those of `rows` that are nearest to it through shared columns, up to about this many entries. */
export function neighbourhood(
  matrix: SparseMatrix,
  core: readonly number[],
  rows: readonly number[],
  entries: number,
): readonly number[] {
  if (countEntries(matrix, rows) <= entries) return rows;
  const { start, index } = matrix;
  const pool = new Set(core);
  const reached = new Uint8Array(matrix.columns);
  let left = entries - countEntries(matrix, core);
  for (let layer = core, depth = 0; layer.length > 0 && left > 0 && depth < MAX_DEPTH; depth++) {
    for (const row of layer) for (let k = start[row]; k < start[row + 1]; k++) reached[index[k]] = 1;
    const shares = new Map<number, number>();
    for (const row of rows) {
      let shared = 0;
      for (let k = start[row]; k < start[row + 1]; k++) shared += reached[index[k]];
      if (shared > 0 && !pool.has(row)) shares.set(row, shared / (start[row + 1] - start[row]));
    }
    layer = [...shares].sort((a, b) => b[1] - a[1]).map(([row]) => row);
    for (const row of layer) if ((left -= start[row + 1] - start[row]) >= 0) pool.add(row);
  }
  return [...pool].sort((a, b) => a - b);
}
