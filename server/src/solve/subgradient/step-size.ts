import { activityAt, objectiveAt, shiftsOf } from '../../model/point';
import { isLinear, type Problem } from '../../model/problem';
import { rowNorms } from '../../numerics/scaling';
import type { Box } from '../smooth/lift';

/** The first step lets the rows outweigh f this many times over for each row, up to a limit, as in the paper's example. */
const OVERSHOOT_PER_ROW = 10;
const MAX_OVERSHOOT = 200;

/**
 * The a of αₜ = a/(1 + t). The first step gives u ≈ a·g, and multipliers matter once u·g varies over the box as much as
 * f does, so a is of the order of f's swing over ‖g‖². Scaling f, all rows or any variable then leaves the path alone.
 */
export function defaultStep(problem: Problem, box: Box): number {
  const { rows, matrix, objective } = problem;
  const within = (part: number): Float64Array => box.lower.map((lower, j) => lower + part * (box.upper[j] - lower));
  const middle = within(0.5);
  const halfWidth = middle.map((value, j) => value - box.lower[j]);
  const centre = activityAt(problem, middle);
  const excess = shiftsOf(problem, centre);
  const spread = rowNorms(matrix, halfWidth);
  let swing = objective.linear.reduce((sum, cost, j) => sum + Math.abs(cost) * halfWidth[j], 0);
  for (const x of isLinear(problem) ? [] : [within(0.4), within(0.6)]) {
    const activity = activityAt(problem, x);
    for (const i of problem.curved.keys()) spread[i] = Math.max(spread[i], Math.abs(activity[i] - centre[i]) || 0);
    swing = Math.max(swing, 5 * Math.abs(objectiveAt(problem, x) - objectiveAt(problem, middle)) || 0);
  }
  let squares = 0;
  for (let i = 0; i < matrix.rows; i++) {
    if (!rows.hard[i]) squares += rows.weight[i] ** 2 * (spread[i] ** 2 + excess[i] ** 2) || 0;
  }
  const step = (Math.min(MAX_OVERSHOOT, OVERSHOOT_PER_ROW * matrix.rows) * (swing || 1)) / squares;
  return step > 0 && step < Infinity ? Number(step.toPrecision(3)) : 1;
}
