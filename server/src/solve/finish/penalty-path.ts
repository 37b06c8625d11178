import { activityAt, objectiveAt, violationOf } from '../../model/point';
import type { Problem } from '../../model/problem';
import type { Deadline } from '../../numerics/deadline';
import { withinBounds } from '../feasibility';
import { lift } from '../smooth/lift';
import { OBJECTIVE } from '../smooth/program';
import { unitsOf } from '../smooth/units';
import { descend } from './descend';
import { InteriorPoint } from './interior-point';
import type { LeastViolation } from './least-violation';
import { newtonPattern } from './newton-system';

/** ε as parts of θ*²/|f|. Below the last, f drowns in the rounding of the violation. */
const STRENGTHS = [1e-4, 1e-6, 1e-8, 1e-10];
/** The violation exceeds θ* by O(ε²) where f is off by O(ε), so it must come this close. */
const TARGET_EXCESS = 1e-12;

/**
 * The selection problem (2.16) with curved rows, where shifted limits would leave no multipliers. The minimiser of
 * ε·f(x) + ½‖[g(x)]₊‖² is the best point among all that violate no more than it does, and tends to the selection as ε → 0.
 */
export function penaltyPath(problem: Problem, finish: LeastViolation, deadline: Deadline): Float64Array | null {
  const whole = lift(problem);
  const pattern = newtonPattern(whole);
  if (!pattern) return null;
  const units = unitsOf(whole);
  const { upper } = finish.bracket;
  let size = 1 + Math.abs(objectiveAt(problem, finish.x) - problem.objective.constant);
  let best: Float64Array | null = null;
  for (const strength of STRENGTHS) {
    const epsilon = (strength * upper ** 2) / (size < Infinity ? size : 1);
    const terms = whole.terms.map((term) => (term.row === OBJECTIVE ? { ...term, scale: epsilon * term.scale } : term));
    const program = { ...whole, cost: whole.cost.map((cost) => epsilon * cost), terms };
    const found = descend(new InteriorPoint(program, pattern, units, 'double'), 1e-9 * strength, deadline);
    if (process.env.V)
      console.log(
        'PATH',
        strength,
        found.error,
        violationOf(problem, activityAt(problem, withinBounds(problem, found.x))) / upper - 1,
        objectiveAt(problem, withinBounds(problem, found.x)),
      );
    // The gap is measured on the whole penalty, of which f is about this part.
    if (found.error > 1e-4 * strength) break;
    best = withinBounds(problem, found.x);
    size = 1 + Math.abs(objectiveAt(problem, best) - problem.objective.constant);
    if (strength <= 1e-6 && violationOf(problem, activityAt(problem, best)) <= upper * (1 + TARGET_EXCESS)) break;
  }
  return best;
}
