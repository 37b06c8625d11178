import type { Budget } from './budget';
import type { Search } from './decide';
import { FeasibilityLp } from './feasibility-lp';
import { subsystemOf } from './subsystem';

/** After this many needed rows on end, the rest are taken to be needed too. */
const MAX_MISSES = 100;

/**
 * Chinneck's deletion filter on the rows of a conflict, with every bound in force, so that bounds may take the place
 * of rows. Rows with small multipliers are tried first, and each ray drops all the rows that it does without.
 */
export function deleteRows({ highs, model, deadline }: Search, rows: number[], budget: Budget): number[] {
  const { program } = subsystemOf(model.problem, rows);
  const entries = program.matrix.value.length;
  const hasBounds = program.lower.some(Number.isFinite) || program.upper.some(Number.isFinite);
  if (!hasBounds || budget.iterationsFor(entries) < 2 * rows.length) return rows;
  const lp = new FeasibilityLp(highs, program, true);
  try {
    const whole = lp.run(deadline);
    budget.spend(entries, lp.iterations);
    if (typeof whole === 'string') return rows;
    const sizes = new Float64Array(rows.length);
    whole.rows.forEach((i, k) => (sizes[i] = Math.abs(whole.multipliers[k])));
    const kept = new Set(rows.keys());
    let misses = 0;
    for (const row of [...kept].sort((a, b) => sizes[a] - sizes[b])) {
      if (misses > MAX_MISSES || budget.isSpent || deadline.expired) break;
      if (!kept.has(row)) continue;
      lp.setRow(row, false);
      const outcome = lp.run(deadline);
      budget.spend(entries, lp.iterations);
      misses = typeof outcome === 'string' ? misses + 1 : 0;
      if (typeof outcome === 'string') lp.setRow(row, true);
      else {
        const support = new Set(outcome.rows);
        for (const other of kept) if (!support.has(other) && kept.delete(other)) lp.setRow(other, false);
      }
    }
    return [...kept].map((i) => rows[i]);
  } finally {
    lp.dispose();
  }
}
