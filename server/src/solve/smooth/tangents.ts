// Any tangent of a convex term lies below it. Where the one at x proves little, these functions swap in another:
// each updates the reduced costs, and returns how far below the Lagrangian the new tangents pass at x.
import { clamp } from '../../numerics/vector';
import { Derivatives, OBJECTIVE, type SmoothProgram } from './program';

const derivatives = new Derivatives();

/** exp(−x) and 1/x may draw x on for ever, but they stay above their tangent at infinity, which is 0. */
export function dropVanishingTerms(
  { terms, lower, upper }: SmoothProgram,
  x: Float64Array,
  y: Float64Array,
  reducedCost: Float64Array,
): number {
  let loss = 0;
  for (const term of terms) {
    const { kind, row, first } = term;
    const vanishes =
      kind === 'exp' ? lower[first] === -Infinity : kind === 'power' && term.exponent < 0 && upper[first] === Infinity;
    if (!vanishes) continue;
    const { value, byA } = derivatives.of(term, x);
    const multiplier = row === OBJECTIVE ? 1 : y[row];
    if (!(reducedCost[first] / (multiplier * byA) > 1e-3)) continue;
    reducedCost[first] -= multiplier * byA;
    loss += multiplier * value;
  }
  return loss;
}

/** a²/b ≥ 2qa − q²b for any q. Near a norm's tip the usual q = a/b is noise, so take the q that balances a's column. */
export function tiltNorms(
  { terms }: SmoothProgram,
  x: Float64Array,
  y: Float64Array,
  reducedCost: Float64Array,
): number {
  let loss = 0;
  for (const { kind, row, first, second } of terms) {
    if (kind !== 'ratio' || !(y[row] > 0)) continue;
    const usual = x[first] / x[second];
    const tilted = clamp(usual - reducedCost[first] / (2 * y[row]), -2, 2);
    reducedCost[first] += 2 * y[row] * (tilted - usual);
    reducedCost[second] -= y[row] * (tilted * tilted - usual * usual);
    loss += y[row] * x[second] * (tilted - usual) ** 2;
  }
  return loss;
}
