import type { Conflict } from '../explain/conflict';
import { findConvexConflict } from '../explain/convex-conflict';
import { findConflict } from '../explain/find-conflict';
import { findIntegerConflict } from '../explain/integer-conflict';
import type { Model } from '../model/model';
import type { Deadline } from '../numerics/deadline';
import { optimize } from '../solve/optimize';
import { withOnlyRows, withoutObjective } from '../solve/variants';

export interface ExamineOptions {
  readonly deadline: Deadline;
  /** Only these rows; by default all. */
  readonly rows?: readonly number[];
  /** Spend no time on making a conflict small. Then one that needs integrality is not reported. */
  readonly isVerdictOnly?: boolean;
  onConflict?(conflict: Conflict): void;
}

/** A conflict of any kind among some rows and all bounds, or a point that satisfies them. Neither, if it cannot be told. */
export async function examineRows(
  model: Model,
  options: ExamineOptions,
): Promise<{ conflict?: Conflict; point?: Float64Array }> {
  const { problem } = model;
  const { deadline, rows, isVerdictOnly } = options;
  const linear = await findConflict(model, { ...options, shrink: !isVerdictOnly });
  if (linear) return { conflict: linear };
  const optimum = await optimize(withoutObjective(rows ? withOnlyRows(problem, rows) : problem), deadline);
  if (optimum.kind !== 'infeasible' && optimum.x) return { point: optimum.x };
  if (isVerdictOnly) return {};
  if (optimum.kind === 'infeasible' && optimum.integers) {
    return { conflict: (await findIntegerConflict(model, { ...options, confirmed: true })) ?? undefined };
  }
  return { conflict: (problem.curved.size > 0 && (await findConvexConflict(model, options))) || undefined };
}
