import { objectiveAt } from '../../model/point';
import type { Problem } from '../../model/problem';
import type { Deadline } from '../../numerics/deadline';
import { withinBounds } from '../feasibility';
import { lift } from '../smooth/lift';
import { OBJECTIVE } from '../smooth/program';
import { minimise } from './descend';
import type { LeastViolation } from './least-violation';
import { newtonPattern, precisionsFor } from './newton-system';

/** ε as parts of θ*²/|f|. Below the last, f drowns in the rounding of the violation. */
const STRENGTHS = [1e-4, 1e-6, 1e-8, 1e-10];
/** f is off by O(ε), so once it moves by less than this part, a hundredth of that is left. */
const SETTLED = 1e-5;

/**
 * The selection problem (2.16) with curved rows, where shifted limits would leave no multipliers. The minimiser of
 * ε·f(x) + ½‖[g(x)]₊‖² is the best point among all that violate no more than it does, and tends to the selection as ε → 0.
 */
export function penaltyPath(problem: Problem, finish: LeastViolation, deadline: Deadline): Float64Array | null {
  const whole = lift(problem);
  const pattern = newtonPattern(whole);
  if (!pattern) return null;
  const { upper } = finish.bracket;
  const costOf = (x: Float64Array): number => objectiveAt(problem, x) - problem.objective.constant;
  let size = 1 + Math.abs(costOf(finish.x));
  let best: Float64Array | null = null;
  for (const strength of STRENGTHS) {
    const epsilon = (strength * upper ** 2) / (size < Infinity ? size : 1);
    const terms = whole.terms.map((term) => (term.row === OBJECTIVE ? { ...term, scale: epsilon * term.scale } : term));
    const program = { ...whole, cost: whole.cost.map((cost) => epsilon * cost), terms };
    // The gap is measured on the whole penalty, of which f is about the part `strength`.
    const accuracy = { target: Math.max(1e-9 * strength, 1e-16), acceptable: 1e-5 * strength };
    const found = minimise(program, pattern, precisionsFor(pattern), accuracy, deadline);
    if (found.error > accuracy.acceptable) continue;
    const before = best ? costOf(best) : Infinity;
    best = withinBounds(problem, found.x);
    size = 1 + Math.abs(costOf(best));
    if (Math.abs(costOf(best) - before) <= SETTLED * size) break;
  }
  return best;
}
