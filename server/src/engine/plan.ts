import { activityAt, objectiveAt, shiftsOf, violationOf } from '../model/point';
import type { Problem } from '../model/problem';
import { rowSizes } from '../solve/feasibility';
import type { Plan } from './result';

/** A shift is a solver's noise if it is below these parts of both its row's size and the whole violation. */
const NOISE_IN_ROW = 1e-9;
const NOISE_IN_VIOLATION = 1e-6;
/** With curved rows no active-set polish runs, and what is left is below this part of the violation. */
const CURVED_NOISE = 1e-8;

/** The plan at a point. Rows that hold to tolerance get a shift of exactly 0, so that they are not listed as giving. */
export function planAt(problem: Problem, kind: Plan['kind'], x: Float64Array): Plan {
  const { weight, hard } = problem.rows;
  const activity = activityAt(problem, x);
  const violation = violationOf(problem, activity);
  const sizes = rowSizes(problem, x);
  const isNoise = (value: number, i: number): boolean => {
    const part = (Math.abs(value) * weight[i]) / violation;
    if (problem.curved.size > 0 && part <= CURVED_NOISE) return true;
    return Math.abs(value) <= NOISE_IN_ROW * sizes[i] && part <= NOISE_IN_VIOLATION;
  };
  const shift = shiftsOf(problem, activity).map((value, i) =>
    kind === 'feasible' || hard[i] || isNoise(value, i) ? 0 : value,
  );
  const objective = objectiveAt(problem, x);
  return { kind, x, activity, shift, objective: Number.isFinite(objective) ? objective : null };
}
