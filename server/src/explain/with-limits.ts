import type { Limit, LimitChange, Model } from '../model/model';
import type { Problem } from '../model/problem';
import { fromNumber, type Rational } from '../numerics/rational';

export function valueOfLimit({ rows, columns }: Problem, { of, index, side }: Limit): number {
  return (of === 'row' ? rows : columns)[side][index];
}

export function keyOfLimit({ of, index, side }: Limit): string {
  return `${of} ${index} ${side}`;
}

/** The model as if these limits had been written. Its text and spans stay the old ones. */
export function withLimits(model: Model, changes: readonly LimitChange[]): Model {
  if (changes.length === 0) return model;
  const { problem, exact } = model;
  const rows = { ...problem.rows, lower: problem.rows.lower.slice(), upper: problem.rows.upper.slice() };
  const columns = { ...problem.columns, lower: problem.columns.lower.slice(), upper: problem.columns.upper.slice() };
  for (const { of, index, side, value } of changes) (of === 'row' ? rows : columns)[side][index] = value;
  const values = new Map(changes.map((change) => [keyOfLimit(change), change.value]));
  const changed = (limit: Limit, written: Rational | null): Rational | null => {
    const value = values.get(keyOfLimit(limit));
    if (value === undefined) return written;
    return Number.isFinite(value) ? fromNumber(value) : null;
  };
  return {
    ...model,
    problem: { ...problem, rows, columns },
    exact: {
      coefficient: (entry) => exact.coefficient(entry),
      rowLimit: (index, side) => changed({ of: 'row', index, side }, exact.rowLimit(index, side)),
      bound: (index, side) => changed({ of: 'bound', index, side }, exact.bound(index, side)),
      isRowApproximate: (row) => exact.isRowApproximate(row),
      isBoundApproximate: (column) => exact.isBoundApproximate(column),
    },
  };
}
