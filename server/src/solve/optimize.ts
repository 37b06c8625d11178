import { activityAt, objectiveAt } from '../model/point';
import { hasIntegers, isLinear, type Problem, senseFactor, sizeOf } from '../model/problem';
import type { Deadline } from '../numerics/deadline';
import { branchOnIntegers } from './curved-integers';
import { holds, LOOSE, ontoBounds, rounded, withinBounds, worstMiss } from './feasibility';
import { interiorOptimum } from './finish/convex-optimum';
import { type FinishOptions, leastViolation } from './finish/least-violation';
import { integerOptimum } from './lp/integer-optimum';
import { linearOptimum } from './lp/linear-optimum';
import type { Optimum } from './optimum';
import { improvingRay } from './ray';
import { hasObjective, withAllRowsSoft, withoutObjective } from './variants';

/** From either size on, Newton steps beat HiGHS, unless a factorisation costs too much for each nonzero. */
const LARGE = { rows: 1e4, nonzeros: 2e5 };
const WORK_PER_NONZERO = 5e3;

export interface OptimizeOptions {
  /** For a second try, when a claim of infeasibility found no proof: settle for a solver's usual tolerance. */
  readonly lenient?: boolean;
  /** Follows the least-violation solve, where one is run on the problem's own hard and soft rows. */
  readonly onStep?: FinishOptions['onStep'];
  /** Called once the relaxation is known to be feasible, and then with each better integer point. */
  readonly onBranching?: () => void;
  readonly onIncumbent?: (x: Float64Array) => void;
}

export function isLarge(problem: Problem): boolean {
  const { rows, nonzeros } = sizeOf(problem);
  return rows >= LARGE.rows || nonzeros >= LARGE.nonzeros;
}

/** Solves the problem as it stands, with every row held and integrality kept. Omitted constraints are left out. */
export async function optimize(problem: Problem, deadline: Deadline, options: OptimizeOptions = {}): Promise<Optimum> {
  const relaxed = await optimizeRelaxation(problem, deadline, options);
  if (!hasIntegers(problem) || relaxed.kind === 'infeasible') return relaxed;
  if (relaxed.kind === 'unknown') return { kind: 'unknown' };
  options.onBranching?.();
  if (relaxed.kind === 'optimal') return optimizeIntegers(problem, deadline, options);
  // With rational data, some multiple of the relaxation's ray is whole.
  const whole = rounded(problem, relaxed.x);
  if (holds(problem, whole)) return { kind: 'unbounded', x: whole, ray: relaxed.ray };
  const point = await optimizeIntegers(withoutObjective(problem), deadline, options);
  return point.kind === 'optimal' ? { kind: 'unbounded', x: point.x, ray: relaxed.ray } : point;
}

function optimizeIntegers(problem: Problem, deadline: Deadline, options: OptimizeOptions): Promise<Optimum> {
  if (isLinear(problem)) return integerOptimum(problem, deadline, options.onIncumbent);
  return branchOnIntegers(problem, (node) => optimizeRelaxation(node, deadline), deadline);
}

/** The same without integrality. */
export async function optimizeRelaxation(
  problem: Problem,
  deadline: Deadline,
  options: OptimizeOptions = {},
): Promise<Optimum> {
  const effort = options.lenient ? 'lenient' : 'strict';
  const { lower, upper } = problem.columns;
  const crosses = (least: number, most: number): boolean => least > most || least === Infinity || most === -Infinity;
  if (lower.some((bound, j) => crosses(bound, upper[j]))) return { kind: 'infeasible' };
  if (problem.rows.lower.some((limit, i) => crosses(limit, problem.rows.upper[i]))) return { kind: 'infeasible' };
  if (lower.every((bound, j) => bound === upper[j])) {
    return holds(problem, lower)
      ? { kind: 'optimal', x: lower, duals: new Float64Array(problem.matrix.rows) }
      : { kind: 'infeasible' };
  }
  if (problem.curved.size > 0 || (isLarge(problem) && !options.lenient))
    return optimizeByNewton(problem, deadline, options);
  if (isLinear(problem)) return linearOptimum(problem, deadline, effort);
  const feasible = await linearOptimum(withoutObjective(problem), deadline, effort);
  return feasible.kind === 'optimal' ? improve(problem, feasible.x, deadline) : feasible;
}

/** The least violation decides whether there is a point, since Newton steps on an infeasible program only diverge. */
async function optimizeByNewton(
  problem: Problem,
  deadline: Deadline,
  { lenient, onStep }: OptimizeOptions,
): Promise<Optimum> {
  const isAllSoft = !problem.rows.hard.includes(1);
  const maxFactorEntries = isLinear(problem) ? 50 * sizeOf(problem).nonzeros : undefined;
  const finish = leastViolation(withAllRowsSoft(problem), deadline, {
    maxFactorEntries,
    newtonOnly: isLinear(problem),
    onStep: isAllSoft ? onStep : undefined,
  });
  const miss = worstMiss(problem, finish.x, activityAt(problem, finish.x));
  if (finish.bracket.lower > 0 && (isLinear(problem) || miss > (lenient ? LOOSE : LOOSE / 100))) {
    return { kind: 'infeasible', multipliers: finish.multipliers, finish: isAllSoft ? finish : undefined };
  }
  if (!isLinear(problem)) return improve(problem, miss <= LOOSE ? finish.x : undefined, deadline);
  return (finish.isFeasible && newtonOptimum(problem, deadline)) || linearOptimum(problem, deadline);
}

/** From a feasible point, if one is known, to the optimum of a convex program. */
async function improve(problem: Problem, x: Float64Array | undefined, deadline: Deadline): Promise<Optimum> {
  if (x && !hasObjective(problem)) return { kind: 'optimal', x, duals: new Float64Array(problem.matrix.rows) };
  const optimum = newtonOptimum(problem, deadline);
  if (optimum) return optimum;
  // The rows' point may lie outside the objective's domain.
  if (x && Number.isNaN(objectiveAt(problem, x))) return { kind: 'unknown' };
  const ray = x && (await improvingRay(problem, deadline));
  return x && ray ? { kind: 'unbounded', x, ray } : { kind: 'unknown', x };
}

/** The interior-point method's optimum, once its point has been checked against the problem as written. */
export function newtonOptimum(problem: Problem, deadline: Deadline): Extract<Optimum, { kind: 'optimal' }> | null {
  const found = interiorOptimum(
    problem,
    deadline,
    isLinear(problem) ? WORK_PER_NONZERO * sizeOf(problem).nonzeros : Infinity,
  );
  if (!found) return null;
  const x = ontoBounds(problem, withinBounds(problem, found.x));
  if (worstMiss(problem, x, activityAt(problem, x)) > LOOSE) return null;
  return {
    kind: 'optimal',
    x,
    duals: found.y.subarray(0, problem.matrix.rows).map((value) => 0 - senseFactor(problem) * value),
  };
}
