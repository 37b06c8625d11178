import type { Problem } from '../../model/problem';
import type { Box } from '../smooth/lift';

/** exp overflows near 709, and its argument is seldom meant to go far. */
const CURVED_RADIUS = 10;

/** The paper needs a compact X. The iteration runs in this box; verdicts and brackets are about the user's own bounds. */
export interface WorkingBox extends Box {
  /** How many variables have a guessed bound, and the largest magnitude guessed. */
  readonly guessed: { readonly count: number; readonly radius: number };
}

/** Replaces each infinite bound by twice the size that the model's numbers suggest, and twice that of any known point. */
export function workingBox(problem: Problem, known: readonly Float64Array[] = []): WorkingBox {
  const sizes = suggestedSizes(problem);
  const positive = sizes.filter((size) => size > 0).sort();
  const typical = positive[Math.floor(0.9 * positive.length)] ?? 1;
  const isCurved = problem.curved.size > 0;
  const [lower, upper] = [problem.columns.lower.slice(), problem.columns.upper.slice()];
  const guessed = { count: 0, radius: 0 };
  for (let j = 0; j < sizes.length; j++) {
    if (upper[j] - lower[j] < Infinity) continue;
    let radius = 2 * Math.max(sizes[j], typical, isCurved ? CURVED_RADIUS / 2 : 0);
    for (const x of known) radius = Math.max(radius, 2 * Math.abs(x[j]));
    if (lower[j] === -Infinity) lower[j] = -radius;
    if (upper[j] === Infinity) upper[j] = radius;
    guessed.count++;
    guessed.radius = Math.max(guessed.radius, radius);
  }
  return { lower, upper, guessed };
}

export function contains({ lower, upper }: Box, x: Float64Array): boolean {
  return x.every((value, j) => lower[j] <= value && value <= upper[j]);
}

/** For each variable, its finite bounds and the values at which it alone would reach a row's limit. */
function suggestedSizes({ matrix, rows, columns }: Problem): Float64Array {
  const sizes = columns.lower.map((lower, j) => finiteSize(lower, columns.upper[j]));
  for (let i = 0; i < matrix.rows; i++) {
    const limit = finiteSize(rows.lower[i], rows.upper[i]);
    for (let k = matrix.start[i]; k < matrix.start[i + 1] && limit > 0; k++) {
      sizes[matrix.index[k]] = Math.max(sizes[matrix.index[k]], Math.min(1e15, limit / Math.abs(matrix.value[k])));
    }
  }
  return sizes;
}

function finiteSize(lower: number, upper: number): number {
  return Math.max(lower > -Infinity ? Math.abs(lower) : 0, upper < Infinity ? Math.abs(upper) : 0);
}
