import { type Problem, senseFactor } from '../../model/problem';
import type { Deadline } from '../../numerics/deadline';
import { multiply, multiplyTransposed } from '../../numerics/sparse';
import { clamp, normInfinity } from '../../numerics/vector';
import { createModel, type Highs, type HighsModel, type LinearProgram, runModel } from '../lp/highs';
import { isSmall, type LinearSolution, solveSmall } from '../lp/small-lp';
import type { Box } from '../smooth/lift';
import { type Block, blockProgram, connectedBlocks } from './blocks';
import { ErgodicAverage } from './ergodic-average';
import type { Subproblem } from './subproblem';

/** Past this many small blocks, one warm HiGHS model solves them faster together than a tableau for each. */
const MAX_SMALL_BLOCKS = 32;

interface BlockSolver extends Block {
  readonly program: LinearProgram;
  /** Set for a large block, and for a small one once the tableau has failed it. */
  warm?: HighsModel;
}

/** With hard rows X is a polyhedron, and x(u) is an LP for each of its connected blocks and a sign test elsewhere. */
export class PolyhedralSubproblem implements Subproblem {
  readonly average: ErgodicAverage;
  readonly activity: Float64Array;
  private readonly blocks: BlockSolver[];

  constructor(
    private readonly problem: Problem,
    private readonly box: Box,
    private readonly highs: Highs,
    private readonly deadline: Deadline,
  ) {
    const withProgram = (block: Block): BlockSolver => ({ ...block, program: blockProgram(problem, box, block) });
    const all = connectedBlocks(problem).map(withProgram);
    this.blocks = all.filter((block) => isSmall(block.program)).slice(0, MAX_SMALL_BLOCKS);
    const small = new Set(this.blocks);
    const rest = all.filter((block) => !small.has(block));
    if (rest.length > 0)
      this.blocks.push(
        withProgram({ rows: rest.flatMap((block) => block.rows), columns: rest.flatMap((block) => block.columns) }),
      );
    this.average = new ErgodicAverage(box.lower.slice());
    this.activity = new Float64Array(problem.matrix.rows);
  }

  solve(y: Float64Array): boolean {
    const solution = this.minimise(y, senseFactor(this.problem));
    if (!solution) return false;
    solution.x.forEach((value, j) => this.average.set(j, value));
    multiply(this.problem.matrix, solution.x, this.activity);
    return true;
  }

  mayProve(): boolean {
    return true;
  }

  solveHomogeneous(y: Float64Array): LinearSolution | null {
    return this.minimise(y, 0);
  }

  dispose(): void {
    for (const block of this.blocks) block.warm?.dispose();
  }

  private minimise(soft: Float64Array, objectiveFactor: number): LinearSolution | null {
    const { lower, upper } = this.box;
    const { matrix, objective } = this.problem;
    const cost = multiplyTransposed(matrix, soft).map((price, j) => price + objectiveFactor * objective.linear[j]);
    const x = cost.map((value, j) => (value > 0 ? lower[j] : value < 0 ? upper[j] : clamp(0, lower[j], upper[j])));
    const y = soft.slice();
    for (const block of this.blocks) {
      block.columns.forEach((j, k) => (block.program.cost[k] = cost[j]));
      const solution = (!block.warm && isSmall(block.program) && solveSmall(block.program)) || this.solveWarm(block);
      if (!solution) return null;
      block.columns.forEach((j, k) => (x[j] = clamp(solution.x[k], lower[j], upper[j])));
      block.rows.forEach((i, k) => (y[i] = solution.y[k]));
    }
    return { x, y };
  }

  private solveWarm(block: BlockSolver): LinearSolution | null {
    const { cost } = block.program;
    // The multipliers diverge, and HiGHS's tolerances are absolute.
    const scale = normInfinity(cost) || 1;
    block.warm ??= createModel(this.highs, block.program, { presolve: 'off', dual_feasibility_tolerance: 1e-9 });
    block.warm.changeColsCost(
      { kind: 'range', from: 0, to: cost.length - 1 },
      cost.map((value) => value / scale),
    );
    if (runModel(block.warm, this.deadline) !== 'optimal') return null;
    const { colValue, rowDual } = block.warm.getSolution();
    return { x: colValue, y: rowDual.map((dual) => -scale * dual) };
  }
}
