import type { Problem } from '../model/problem';
import type { Iterate } from '../solve/iterate';
import { csvLine } from './csv';

/** The CSV header that goes with `traceLine`. */
export function traceHeader({ rows, columns }: Problem): string {
  const named = (symbol: string, names: readonly string[]): string[] => names.map((name) => `${symbol}[${name}]`);
  const scalars = ['t', 'lower', 'upper', 'objective', 'norm_u'];
  return csvLine(scalars.concat(named('u', rows.names), named('v', rows.names), named('x', columns.names)));
}

/** t, the bracket, f(x̄ᵗ) and ‖uᵗ‖, then uᵗ, vᵗ and x̄ᵗ. */
export function traceLine({ t, bracket, objective, normU, u, scale, average }: Iterate): string {
  return csvLine([t, bracket.lower, bracket.upper, objective, normU, ...u, ...u.map((one) => one / scale), ...average]);
}
