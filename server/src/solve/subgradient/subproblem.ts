import type { ErgodicAverage } from './ergodic-average';

/** The Lagrangian subproblem (2.2) in a working box. Multipliers y belong to the rows as written, and are 0 on hard ones. */
export interface Subproblem {
  /** Holds the last solution, and its history. */
  readonly average: ErgodicAverage;
  /** The rows' left-hand sides at that solution. */
  readonly activity: Float64Array;
  /** Minimises f(x) + y·g(x) to within step t's εₜ (2.3). False if that failed. */
  solve(y: Float64Array, t: number): boolean;
  /** A cheap test, after `solve` with the same y: false only if θ₀(y) ≤ 0. */
  mayProve(y: Float64Array): boolean;
  /** Minimises y·g(x) alone (4.1): a point of the lifted program, and y completed by the multipliers of X's own rows. */
  solveHomogeneous(y: Float64Array): { readonly x: Float64Array; readonly y: Float64Array } | null;
  /** Forgets the rounding error that updates have gathered. */
  refresh?(): void;
  dispose?(): void;
}
