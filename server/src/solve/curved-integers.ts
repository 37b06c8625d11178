import { objectiveAt } from '../model/point';
import { type Problem, senseFactor } from '../model/problem';
import type { Deadline } from '../numerics/deadline';
import { holds, rounded } from './feasibility';
import type { Optimum } from './optimum';
import { withBounds } from './variants';

/** HiGHS has no branch and bound for curved terms, and this plain one suits only small models. */
const MAX_NODES = 2000;
const NODE_WORK = 5e6;
const GAP = 1e-7;
const WHOLE = 1e-6;

/** Depth-first branch and bound over convex relaxations. Any node that stays unsolved leaves the answer unknown. */
export async function branchOnIntegers(
  problem: Problem,
  relax: (node: Problem) => Promise<Optimum>,
  deadline: Deadline,
): Promise<Optimum> {
  const { integer, lower, upper } = problem.columns;
  const costOf = (x: Float64Array): number => senseFactor(problem) * objectiveAt(problem, x);
  const open = [
    withBounds(
      problem,
      lower.map((bound, j) => (integer[j] ? Math.ceil(bound) : bound)),
      upper.map((bound, j) => (integer[j] ? Math.floor(bound) : bound)),
    ),
  ];
  let budget = Math.min(MAX_NODES, NODE_WORK / (1 + problem.matrix.index.length + integer.length));
  let best: Float64Array | undefined;
  for (let node = open.pop(); node; node = open.pop()) {
    const relaxed = budget-- > 0 && !deadline.expired ? await relax(node) : null;
    if (relaxed?.kind === 'infeasible') continue;
    if (relaxed?.kind !== 'optimal') return { kind: 'unknown', x: best, integers: true };
    const bound = costOf(relaxed.x);
    const isBeaten = (): boolean => best !== undefined && costOf(best) <= bound + GAP * (1 + Math.abs(bound));
    const whole = rounded(problem, relaxed.x);
    if (holds(problem, whole) && (!best || costOf(whole) < costOf(best))) best = whole;
    if (isBeaten()) continue;
    const children = split(node, relaxed.x, whole);
    if (!children) return { kind: 'unknown', x: best, integers: true };
    open.push(...children);
  }
  return best ? { kind: 'optimal', x: best } : { kind: 'infeasible', integers: true };
}

/** Splits on the most fractional variable that is not yet fixed, with the nearer side last. */
function split(node: Problem, x: Float64Array, whole: Float64Array): Problem[] | null {
  const { integer, lower, upper } = node.columns;
  let column = -1;
  for (let j = 0; j < x.length; j++) {
    if (!integer[j] || lower[j] === upper[j]) continue;
    if (column < 0 || Math.abs(x[j] - whole[j]) > Math.abs(x[column] - whole[column])) column = j;
  }
  if (column < 0) return null;
  const below = Math.min(Math.floor(x[column] + WHOLE), upper[column] - 1);
  const children = [
    withBounds(node, lower.with(column, below + 1), upper),
    withBounds(node, lower, upper.with(column, below)),
  ];
  return whole[column] > below ? children.reverse() : children;
}
