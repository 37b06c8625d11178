import { activityAt, shiftsOf, violationOf } from '../../model/point';
import { hasIntegers, type Problem } from '../../model/problem';
import type { Deadline } from '../../numerics/deadline';
import { rowSizes } from '../../solve/feasibility';
import { leastViolation } from '../../solve/finish/least-violation';
import { optimize } from '../../solve/optimize';
import { withBounds, withoutIntegrality, withoutObjective } from '../../solve/variants';
import { elasticProblem, type Piece } from '../elastic';

/** A point of X, whole where it must be. Moving the limits that it violates is a repair. */
export interface RepairPoint {
  readonly x: Float64Array;
  /** Whether no repair is smaller in the norm that was asked for. */
  readonly isLeast: boolean;
}

export type PointOutcome = RepairPoint | 'not-found';

/** Branch and bound stops after this long with the best point that it has. */
const INTEGER_SECONDS = 30;
/** A shift below this fraction of its row's size is rounding error. */
const NOISE = 1e-13;
/** How many chords stand in for each square when integers rule out Newton steps. */
const CHORDS = 8;

/** Each row's shift at x, without those that are only rounding error or that belong to hard rows. */
export function shiftsAt(problem: Problem, x: Float64Array): Float64Array {
  const sizes = rowSizes(problem, x);
  const shifts = shiftsOf(problem, activityAt(problem, x));
  return shifts.map((shift, i) => (problem.rows.hard[i] || Math.abs(shift) <= NOISE * sizes[i] ? 0 : shift));
}

/** Minimises Σ price·|shift|. A row with an infinite price holds, as hard rows do. */
export function leastTotalShift(problem: Problem, prices: Float64Array, deadline: Deadline): Promise<PointOutcome> {
  return cheapestPoint(
    problem,
    (row) => (prices[row] < Infinity ? [{ price: prices[row], width: Infinity }] : []),
    deadline,
  );
}

/** Minimises the weighted Euclidean norm of the shifts. */
export async function leastSquaresShift(problem: Problem, deadline: Deadline): Promise<PointOutcome> {
  const relaxed = leastViolation(withoutObjective(withoutIntegrality(problem)), deadline);
  if (relaxed.bracket.upper === Infinity) return 'not-found';
  const violation = (x: Float64Array): number => violationOf(problem, activityAt(problem, x));
  const pointAt = (x: Float64Array): RepairPoint => ({
    x,
    isLeast: violation(x) <= relaxed.bracket.lower * (1 + 1e-4),
  });
  if (!hasIntegers(problem)) return pointAt(relaxed.x);

  // HiGHS has no integer least squares. The least total shift gives the scale for chords of the squares.
  const first = await leastTotalShift(problem, problem.rows.weight, deadline.within(deadline.secondsLeft / 2));
  if (typeof first === 'string') return first;
  const reach = violation(first.x);
  const second = await cheapestPoint(problem, (row) => chordsOf(problem.rows.weight[row], reach), deadline);
  const points = typeof second === 'string' ? [first.x] : [first.x, second.x];
  const candidates = points.flatMap((x) => [x, ...withSameIntegers(problem, x, deadline)]);
  return pointAt(candidates.reduce((best, x) => (violation(x) < violation(best) * (1 - 1e-9) ? x : best)));
}

async function cheapestPoint(
  problem: Problem,
  piecesOf: (row: number) => Piece[],
  deadline: Deadline,
): Promise<PointOutcome> {
  const elastic = elasticProblem(problem, (row) => (problem.rows.hard[row] ? [] : piecesOf(row)));
  const optimum = await optimize(elastic, hasIntegers(problem) ? deadline.within(INTEGER_SECONDS) : deadline);
  if (optimum.kind === 'infeasible') return 'not-found';
  return optimum.x
    ? { x: optimum.x.slice(0, problem.matrix.columns), isLeast: optimum.kind === 'optimal' }
    : 'not-found';
}

/** Chords of (weight·shift)²/reach, between points that halve from weight·shift = reach down to 0. */
function chordsOf(weight: number, reach: number): Piece[] {
  return Array.from({ length: CHORDS }, (_, k) => {
    const end = 2 ** (k + 1 - CHORDS);
    const start = k === 0 ? 0 : end / 2;
    return { price: weight * (start + end), width: k + 1 < CHORDS ? ((end - start) * reach) / weight : Infinity };
  });
}

/** The least-violation point among those with the integers of x, if it is found. */
function withSameIntegers(problem: Problem, x: Float64Array, deadline: Deadline): Float64Array[] {
  const { lower, upper, integer } = problem.columns;
  if (!integer.includes(0)) return [];
  const [low, high] = [lower, upper].map((bounds) => bounds.map((bound, j) => (integer[j] ? x[j] : bound)));
  const finish = leastViolation(withoutObjective(withoutIntegrality(withBounds(problem, low, high))), deadline);
  return finish.bracket.upper < Infinity ? [finish.x] : [];
}
