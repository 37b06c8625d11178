import type { Problem } from '../../model/problem';
import type { Deadline } from '../../numerics/deadline';
import { normInfinity } from '../../numerics/vector';
import { optimizeRelaxation } from '../../solve/optimize';
import { withOnlyRows } from '../../solve/variants';
import { elasticProblem } from '../elastic';
import { suspectsByPropagation } from './propagation';
import { countEntries } from './subsystem';

/** Below this many entries, one LP over all rows costs no more than looking for suspects. */
const FEW_ENTRIES = 200;

/** Subsets of the rows that are likely to hold a conflict and are much cheaper to search, smallest first. */
export function* suspectSets(problem: Problem, rows: readonly number[], hint?: Float64Array): Generator<number[]> {
  if (countEntries(problem.matrix, rows) < FEW_ENTRIES) return;
  const hinted = hint ? hintedSets(problem, rows, hint) : [];
  const pool = hinted.at(-1) ?? rows;
  const propagated = suspectsByPropagation(problem, pool);
  if (propagated) yield propagated;
  yield* hinted;
}

/** The rows that carry a share of the hinted proof above ever lower thresholds. */
function hintedSets({ matrix }: Problem, rows: readonly number[], hint: Float64Array): number[][] {
  const shares = Float64Array.from(
    rows,
    (row) => Math.abs(hint[row]) * normInfinity(matrix.value.subarray(matrix.start[row], matrix.start[row + 1])),
  );
  const largest = normInfinity(shares);
  const sets = [1e-2, 1e-5, 1e-9].map((threshold) => rows.filter((_, i) => shares[i] > threshold * largest));
  // A set is worth its own LP only if the next is much larger.
  const kept: number[][] = [];
  for (const set of sets.reverse()) {
    if (set.length > 0 && set.length < (kept.length > 0 ? kept[0].length / 2 : 0.8 * rows.length)) kept.unshift(set);
  }
  return kept;
}

/**
 * The rows with a dual price when the total violation is least. That LP always has an optimum and can be presolved,
 * so it gets through where the search for a ray breaks down.
 */
export async function suspectsByElasticity(
  problem: Problem,
  rows: readonly number[],
  deadline: Deadline,
): Promise<number[]> {
  const elastic = elasticProblem(withOnlyRows(problem, rows), () => [{ price: 1, width: Infinity }]);
  const optimum = await optimizeRelaxation(elastic, deadline, true);
  return rows.filter((_, i) => optimum.kind === 'optimal' && optimum.duals?.[i]);
}
