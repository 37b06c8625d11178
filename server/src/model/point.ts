import { multiply } from '../numerics/sparse';
import { clamp, dot } from '../numerics/vector';
import { evaluateTerms } from './expression';
import type { Problem } from './problem';

/** Each row's left-hand side at x. */
export function activityAt(problem: Problem, x: Float64Array, out?: Float64Array): Float64Array {
  const activity = multiply(problem.matrix, x, out);
  if (problem.curved.size > 0) for (const [row, terms] of problem.curved) activity[row] += evaluateTerms(terms, x);
  return activity;
}

/** f(x), in the file's own sense. */
export function objectiveAt({ objective }: Problem, x: Float64Array): number {
  return objective.constant + dot(objective.linear, x) + evaluateTerms(objective.terms, x);
}

/** What to add to each row's violated limit: positive for the upper one, negative for the lower, else 0. */
export function shiftsOf({ rows }: Problem, activity: Float64Array): Float64Array {
  return activity.map((value, i) => value - clamp(value, rows.lower[i], rows.upper[i]));
}

/** ‖[g(x)]₊‖ of (2.15): the weighted Euclidean norm of the soft rows' shifts. */
export function violationOf({ rows }: Problem, activity: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < activity.length; i++) {
    const excess = rows.weight[i] * (activity[i] - clamp(activity[i], rows.lower[i], rows.upper[i]));
    if (!rows.hard[i]) sum += excess * excess;
  }
  return Math.sqrt(sum);
}
