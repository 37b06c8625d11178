import type { Deadline } from '../../numerics/deadline';
import { multiply, multiplyTransposed, selectRows } from '../../numerics/sparse';
import { clamp, gather, indicesWhere } from '../../numerics/vector';
import { createModel, runModel, type Highs, type HighsModel, type LinearProgram } from '../../solve/lp/highs';

/** HiGHS's codes for where a variable or a row's activity stands in a basis. */
export const Place = { lower: 0, basic: 1, upper: 2, free: 3 } as const;

/**
 * A row of the inverse of an infeasible basis. The nonbasic limits are independent and the broken one is a combination
 * of them, so those with a nonzero multiplier are irreducible: a vertex of the alternative polyhedron.
 */
export interface Ray {
  /** The rows with a nonzero multiplier, and those multipliers, signed as in a certificate. */
  readonly rows: number[];
  readonly multipliers: number[];
  /** The basic variable whose limit is broken, numbered as in `places`. */
  readonly broken: number;
  /** The basis: a `Place` for each column, then for each row. */
  readonly places: Int32Array;
}

/** With this many rows to a column, few rows matter, so they join the LP only once they are violated. */
const TALL = 4;
const MIN_TALL_ROWS = 400;
const TOLERANCE = 1e-7;
/** After zooming in, limits further away than this are left out. */
const FAR = 1e10;

/** Presolve would lose the basis. HiGHS checks its ray against the threshold, and disowns good rays under a smaller one. */
export const SIMPLEX_OPTIONS = { presolve: 'off', small_matrix_value: 1e-9 };

/** Simplex iterations of the last run. */
export function iterationsOf(solver: HighsModel): number {
  const reply = solver.raw.getInfoValue('simplex_iteration_count');
  return reply.status === -1 ? 0 : Math.max(0, Number(reply.value));
}

/** A scaled LP with no objective, kept warm in HiGHS. Dispose of it. */
export class FeasibilityLp {
  private readonly solver: HighsModel;
  /** The program's index of each row that the solver holds. */
  private readonly loaded: number[];
  /** The program in the solver's coordinates, (x − origin)·magnification. */
  private view: LinearProgram;
  private origin: Float64Array;
  private magnification = 1;

  constructor(
    highs: Highs,
    private readonly program: LinearProgram,
    holdsEveryRow = false,
  ) {
    const { rows, columns } = program.matrix;
    const isLazy = !holdsEveryRow && rows > Math.max(MIN_TALL_ROWS, TALL * columns);
    this.view = program;
    this.origin = new Float64Array(columns);
    const stride = Math.floor(rows / (columns + 1));
    this.loaded = indicesWhere(rows, (row) => !isLazy || row % stride === 0);
    this.solver = createModel(highs, isLazy ? { ...program, ...this.rowsOf(this.loaded) } : program, SIMPLEX_OPTIONS);
  }

  dispose(): void {
    this.solver.dispose();
  }

  get iterations(): number {
    return iterationsOf(this.solver);
  }

  run(deadline: Deadline): Ray | 'feasible' | 'unknown' {
    for (;;) {
      const claim = runModel(this.solver, deadline);
      if (claim === 'infeasible') return this.ray() ?? 'unknown';
      if (claim !== 'optimal') return 'unknown';
      if (!this.loadViolatedRows()) return 'feasible';
    }
  }

  /** Switches a row off, or on again. The LP must hold every row. */
  setRow(row: number, isOn: boolean): void {
    const { rowLower, rowUpper } = this.view;
    this.solver.changeRowBounds(row, isOn ? rowLower[row] : -Infinity, isOn ? rowUpper[row] : Infinity);
  }

  point(): Float64Array {
    return this.solver.getSolution().colValue.map((value, j) => this.origin[j] + value / this.magnification);
  }

  /** The last basis, as in `Ray`, or null if there is none. */
  places(): Int32Array | null {
    const { rows, columns } = this.program.matrix;
    const basis = this.solver.raw.getBasis();
    if (basis.status === -1) return null;
    const places = new Int32Array(columns + rows).fill(Place.basic);
    places.set(basis.value.colStatus);
    this.loaded.forEach((row, k) => (places[columns + row] = basis.value.rowStatus[k]));
    return places;
  }

  /**
   * Iterative refinement: moves the origin to the point found and magnifies what it violates, so that the next run sees
   * below the solver's tolerance. Rays do not change under that map. False if only rounding error is left to see.
   */
  zoom(): boolean {
    const { matrix, lower, upper, rowLower, rowUpper } = this.program;
    const origin = this.point().map((value, j) => clamp(value, lower[j], upper[j]));
    const activity = multiply(matrix, origin);
    const sizes = multiply({ ...matrix, value: matrix.value.map(Math.abs) }, origin.map(Math.abs));
    const low = rowLower.map((limit, i) => limit - activity[i] - 16 * Number.EPSILON * sizes[i]);
    const high = rowUpper.map((limit, i) => limit - activity[i] + 16 * Number.EPSILON * sizes[i]);
    const violation = low.reduce((worst, limit, i) => Math.max(worst, limit, -high[i]), 0);
    if (!(violation > 0 && 1 / violation < Infinity)) return false;

    this.origin = origin;
    this.magnification = 1 / violation;
    const near = (distance: number): number =>
      Math.abs(distance) < FAR * violation ? distance / violation : distance * Infinity;
    this.view = {
      ...this.program,
      lower: lower.map((bound, j) => near(bound - origin[j])),
      upper: upper.map((bound, j) => near(bound - origin[j])),
      rowLower: low.map(near),
      rowUpper: high.map(near),
    };
    const [loadedLower, loadedUpper] = [this.view.rowLower, this.view.rowUpper].map((all) => gather(all, this.loaded));
    this.solver.changeColsBounds({ kind: 'range', from: 0, to: matrix.columns - 1 }, this.view.lower, this.view.upper);
    this.solver.changeRowsBounds({ kind: 'range', from: 0, to: this.loaded.length - 1 }, loadedLower, loadedUpper);
    return true;
  }

  private ray(): Ray | null {
    const { matrix } = this.program;
    const places = this.places();
    const reply = this.solver.raw.getDualRay();
    if (!places || reply.status === -1 || !reply.value) return null;
    const { values } = reply.value;
    const y = new Float64Array(matrix.rows);
    this.loaded.forEach((row, k) => (y[row] = -values[k]));
    const totals = multiplyTransposed(matrix, y);
    let [broken, largest] = [-1, 0];
    for (let variable = 0; variable < places.length; variable++) {
      const size = Math.abs(variable < matrix.columns ? totals[variable] : y[variable - matrix.columns]);
      if (places[variable] === Place.basic && size > largest) [broken, largest] = [variable, size];
    }
    const isMember = (variable: number): boolean => variable === broken || places[variable] !== Place.basic;
    const rows = indicesWhere(matrix.rows, (row) => y[row] !== 0 && isMember(matrix.columns + row));
    return broken < 0 ? null : { rows, multipliers: rows.map((row) => y[row]), broken, places };
  }

  /** Adds the rows that the point violates most. False if it violates none. */
  private loadViolatedRows(): boolean {
    const { matrix, rowLower, rowUpper } = this.view;
    if (this.loaded.length === matrix.rows) return false;
    const activity = multiply(matrix, this.solver.getSolution().colValue);
    const excess = activity.map((value, i) => Math.max(rowLower[i] - value, value - rowUpper[i]));
    for (const row of this.loaded) excess[row] = 0;
    const violated = indicesWhere(matrix.rows, (row) => excess[row] > TOLERANCE)
      .sort((a, b) => excess[b] - excess[a])
      .slice(0, Math.max(20, matrix.columns, this.loaded.length >> 2));
    if (violated.length === 0) return false;
    const added = this.rowsOf(violated);
    const { rows: numRows, columns: numCols, start: starts, index: indices, value: values } = added.matrix;
    const entries = { format: 'csr', numRows, numCols, starts, indices, values } as const;
    this.solver.addRows({ lower: added.rowLower, upper: added.rowUpper, matrix: entries });
    for (const row of violated) this.loaded.push(row);
    return true;
  }

  private rowsOf(rows: readonly number[]): Pick<LinearProgram, 'matrix' | 'rowLower' | 'rowUpper'> {
    const { matrix, rowLower, rowUpper } = this.view;
    return { matrix: selectRows(matrix, rows), rowLower: gather(rowLower, rows), rowUpper: gather(rowUpper, rows) };
  }
}
