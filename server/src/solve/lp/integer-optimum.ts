import { objectiveAt } from '../../model/point';
import type { Problem } from '../../model/problem';
import type { Deadline } from '../../numerics/deadline';
import { holds, rounded } from '../feasibility';
import type { Optimum } from '../optimum';
import { withBounds } from '../variants';
import { createModel, loadHighs, runModel } from './highs';
import { linearOptimum } from './linear-optimum';
import { relaxationOf, scaleProgram } from './program';

/** The optimum is proved to this part of its size. */
const GAP = 1e-7;
/** With a large coefficient on an integer, HiGHS's default tolerance admits points that no rounding repairs. */
const INTEGRALITY_TOLERANCES = [1e-6, 1e-9];

/**
 * HiGHS's branch and bound on a linear model whose relaxation is bounded. Its point is rounded and checked; that it is
 * the best, or that there is none, is the solver's word.
 */
export async function integerOptimum(
  problem: Problem,
  deadline: Deadline,
  onPoint?: (x: Float64Array) => void,
): Promise<Optimum> {
  const highs = await loadHighs();
  const relaxation = { ...relaxationOf(problem), integer: problem.columns.integer };
  let known: Float64Array | undefined;
  for (const tolerance of INTEGRALITY_TOLERANCES) {
    const { program, column, cost } = scaleProgram(relaxation, hasTinyEntries(problem));
    const unscaled = (point: Float64Array): Float64Array =>
      rounded(
        problem,
        point.map((value, j) => value * column[j]),
      );
    const model = createModel(highs, program, {
      mip_rel_gap: GAP,
      mip_abs_gap: GAP,
      mip_feasibility_tolerance: tolerance,
    });
    try {
      const claim = runModel(model, deadline, (point) => {
        const x = unscaled(point);
        if (holds(problem, x)) onPoint?.((known = x));
      });
      if (claim === 'infeasible' && !known) return { kind: 'infeasible', integers: true };
      if (claim === 'time-limit') break;
      if (claim !== 'optimal') continue;
      const x = await completed(problem, unscaled(model.getSolution().colValue), deadline);
      if (!x) continue;
      known = x;
      const loss =
        Math.abs(objectiveAt(problem, x) - problem.objective.constant) - Math.abs(model.getObjectiveValue() / cost);
      if (Math.abs(loss) <= 5 * GAP * (1 + Math.abs(model.getObjectiveValue() / cost))) return { kind: 'optimal', x };
    } finally {
      model.dispose();
    }
  }
  return { kind: 'unknown', x: known, integers: true };
}

function hasTinyEntries({ matrix }: Problem): boolean {
  return matrix.value.some((value) => Math.abs(value) < 1e-7);
}

/** The point itself, or else the best one with the same integers. */
async function completed(problem: Problem, x: Float64Array, deadline: Deadline): Promise<Float64Array | null> {
  if (holds(problem, x)) return x;
  const { lower, upper, integer } = problem.columns;
  const fixed = (bounds: Float64Array): Float64Array => bounds.map((bound, j) => (integer[j] ? x[j] : bound));
  const rest = await linearOptimum(withBounds(problem, fixed(lower), fixed(upper)), deadline);
  return rest.kind === 'optimal' && holds(problem, rest.x) ? rest.x : null;
}
