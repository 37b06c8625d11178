import type { Deadline } from '../../numerics/deadline';
import { clamp } from '../../numerics/vector';
import { DualBounds } from '../smooth/dual-bound';
import { OBJECTIVE, type SmoothProgram } from '../smooth/program';
import { unitsOf } from '../smooth/units';
import { InteriorPoint } from './interior-point';
import type { NewtonPattern, Precision } from './newton-system';
import { Patience } from './patience';

/** A point and multipliers of a smooth program. `error` is the largest of the relative gap and residuals. */
export interface Stationary {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly error: number;
}

/** Descends towards `target` in each precision in turn, until the error is at least acceptable. */
export function minimise(
  program: SmoothProgram,
  pattern: NewtonPattern,
  precisions: readonly Precision[],
  { target, acceptable }: { target: number; acceptable: number },
  deadline: Deadline,
): Stationary {
  const units = unitsOf(program);
  const [first, ...rest] = precisions;
  let best = descend(new InteriorPoint(program, pattern, units, first), target, deadline);
  for (const precision of rest) {
    if (best.error <= acceptable || deadline.expired) break;
    const found = descend(new InteriorPoint(program, pattern, units, precision), target, deadline);
    if (found.error < best.error) best = found;
  }
  return best;
}

/** Steps until the program's optimum is proved to `accuracy` or progress ends, and returns the best iterate. */
export function descend(method: InteriorPoint, accuracy: number, deadline: Deadline): Stationary {
  const { program, at } = method;
  const bounds = new DualBounds(at, method.units);
  const patience = new Patience();
  const floor = objectiveUnit(method);
  let best: Stationary = { x: method.x.slice(), y: method.y.slice(), error: Infinity };
  while (best.error > accuracy && !patience.isOver && !deadline.expired && method.step()) {
    const y = method.y.slice();
    const bound = bounds.evaluate(method.x, y);
    let [primal, dual] = [at.objective, bound.value];
    program.softness.forEach((softness, i) => {
      if (softness === 0) return;
      primal +=
        (at.activity[i] - clamp(at.activity[i], program.rowLower[i], program.rowUpper[i])) ** 2 / (2 * softness);
      dual -= (softness * y[i] ** 2) / 2;
    });
    const size = Math.abs(primal) + floor;
    const gap = Math.max(Math.abs(primal - dual) - bound.rounding, method.barrier.total()) / size;
    const error = Math.max(gap, bound.error, hardRowMiss(method));
    if (error < best.error) best = { x: method.x.slice(), y, error };
    patience.record(best.error, method.estimatedGap / size, method.estimatedGap);
  }
  return best;
}

/** What counts as a small objective where the optimum is 0: 1, or the largest coefficient if that is less. */
function objectiveUnit({ program }: InteriorPoint): number {
  let unit = 0;
  for (const cost of program.cost) unit = Math.max(unit, Math.abs(cost));
  for (const { row, scale } of program.terms) if (row === OBJECTIVE) unit = Math.max(unit, Math.abs(scale));
  return Math.min(1, unit || 1);
}

function hardRowMiss({ at, program, x }: InteriorPoint): number {
  const { start, index, value } = at.jacobian;
  let worst = 0;
  for (let i = 0; i < at.activity.length; i++) {
    const miss = Math.max(program.rowLower[i] - at.activity[i], at.activity[i] - program.rowUpper[i]);
    if (miss <= 0 || program.softness[i] > 0) continue;
    let size = 0;
    for (let k = start[i]; k < start[i + 1]; k++) size += Math.abs(value[k]) * (1 + Math.abs(x[index[k]]));
    worst = Math.max(worst, miss / Math.max(size, Math.abs(at.activity[i])));
  }
  return worst;
}
