import { multiplyTransposed } from '../../numerics/sparse';
import { softNorm } from '../smooth/program';
import type { InteriorPoint } from './interior-point';

const ROUNDS = 8;
/** Overstepping by less than this part of θ* is rounding. */
const OVERSTEP = 1e-11;
/** No barrier steadies the free variables here. */
const LEAST_REGULARISATION = 1e-12;
const PROXIMAL_STEPS = 2;
/** Holds a variable still, or a multiplier at zero, beside entries of size 1. */
const STIFF = 1e30;

/**
 * Lands a linear least-squares iterate on its face. It guesses which bounds and limits bind, solves the equations that
 * remain, and binds whatever that point oversteps. Rows that need not give then have a shift of exactly zero, which
 * the interior point nears only as √μ where the solution is degenerate.
 */
export function polish(method: InteriorPoint, offer: (x: Float64Array, y: Float64Array) => void): void {
  const { barrier, units, lower, upper, at } = method;
  const z = method.z.slice();
  const x = z.subarray(0, method.x.length);
  const y = method.y.slice();
  const unitOf = (k: number): number => (k < x.length ? units.equation[k] : 1 / units.equation[k]);
  const slack = OVERSTEP * softNorm(method.program, y);
  const binds = Uint8Array.from(lower, (value, k) => Number(value === upper[k]));
  for (let k = 0; k < barrier.count; k++) {
    const j = barrier.variable[k];
    if (barrier.gap[k] >= barrier.dual[k] * unitOf(j) ** 2) continue;
    binds[j] = 1;
    z[j] = barrier.bound[k];
  }
  for (let round = 0; round < ROUNDS; round++) {
    solveOnFace(method, binds, z, y);
    offer(x, y);
    let overstepped = 0;
    for (let k = 0; k < z.length; k++) {
      const value = k < x.length ? x[k] : at.activity[k - x.length];
      if (binds[k] || Math.max(lower[k] - value, value - upper[k]) <= slack * unitOf(k)) continue;
      binds[k] = 1;
      z[k] = value < lower[k] ? lower[k] : upper[k];
      overstepped++;
    }
    if (overstepped === 0) break;
  }
  at.moveTo(method.x);
}

function solveOnFace(
  { system, at, units, program, regularisation }: InteriorPoint,
  binds: Uint8Array,
  z: Float64Array,
  y: Float64Array,
): void {
  const columns = z.length - y.length;
  const rho = Math.max(regularisation.value, LEAST_REGULARISATION);
  const x = z.subarray(0, columns);
  for (let k = 0; k < z.length; k++) {
    const square = units.equation[k] ** 2;
    if (k < columns) system.diagonal[k] = (binds[k] ? STIFF : rho) / square;
    else if (binds[k]) system.diagonal[k] = -(program.softness[k - columns] || rho / square);
    else [system.diagonal[k], y[k - columns]] = [-STIFF / square, 0];
  }
  system.factorise(at);
  const [rhs, move] = [new Float64Array(z.length), new Float64Array(z.length)];
  for (let step = 0; step < PROXIMAL_STEPS; step++) {
    const { activity, jacobian } = at.moveTo(x);
    multiplyTransposed(jacobian, y, rhs);
    for (let j = 0; j < columns; j++) rhs[j] = binds[j] ? 0 : -rhs[j];
    for (let i = 0, k = columns; i < y.length; i++, k++)
      rhs[k] = binds[k] ? z[k] + program.softness[i] * y[i] - activity[i] : 0;
    system.solve(rhs, move);
    for (let j = 0; j < columns; j++) if (!binds[j]) x[j] += move[j];
    for (let i = 0; i < y.length; i++) if (binds[columns + i]) y[i] += move[columns + i];
  }
  at.moveTo(x);
}
