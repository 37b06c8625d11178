import { isLinear, type Problem } from '../../model/problem';
import type { Deadline } from '../../numerics/deadline';
import { LOOSE } from '../feasibility';
import { lift } from '../smooth/lift';
import { unitsOf } from '../smooth/units';
import { descend, type Stationary } from './descend';
import { InteriorPoint } from './interior-point';
import { newtonPattern, precisionsFor } from './newton-system';

/** Values are only as accurate as the square root of the gap where the optimum is degenerate. */
const TARGET = 1e-12;
const ACCEPTABLE = 1e-9;

/**
 * The optimum by the interior-point method with every row held, in the lifted program's columns and rows. Null if none
 * was proved, or if a factorisation would take more than `maxWork` multiplications.
 */
export function interiorOptimum(problem: Problem, deadline: Deadline, maxWork: number = Infinity): Stationary | null {
  const lifted = lift(problem);
  const program = { ...lifted, softness: new Float64Array(lifted.matrix.rows) };
  const pattern = newtonPattern(program);
  if (!pattern || pattern.symbolic.work > maxWork) return null;
  const units = unitsOf(program);
  let best: Stationary | null = null;
  // A linear program has HiGHS to fall back on.
  for (const precision of precisionsFor(pattern).slice(0, isLinear(problem) ? 1 : undefined)) {
    const found = descend(new InteriorPoint(program, pattern, units, precision), TARGET, deadline);
    if (!best || found.error < best.error) best = found;
    if (best.error <= ACCEPTABLE || deadline.expired) break;
  }
  return best && best.error <= LOOSE ? best : null;
}
