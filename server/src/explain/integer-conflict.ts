import type { Model } from '../model/model';
import type { Problem, Side } from '../model/problem';
import type { Deadline } from '../numerics/deadline';
import { filled } from '../numerics/vector';
import { optimize } from '../solve/optimize';
import { withOnlyRows, withoutObjective } from '../solve/variants';
import type { Conflict } from './conflict';
import { linearRows } from './search/subsystem';

export interface IntegerConflictOptions {
  readonly deadline: Deadline;
  /** Search only these rows. */
  readonly rows?: readonly number[];
  /** Set where branch and bound has already called these rows infeasible. */
  readonly confirmed?: boolean;
  /** Gets a set that is not yet minimal as soon as its rows are known, and then the final one. */
  onConflict?(conflict: Conflict): void;
}

/** A row, a variable's integrality, or one of its bounds. */
interface Member {
  readonly kind: 'row' | 'integer' | Side;
  readonly index: number;
}

/** Branch and bound can take for ever, above all once bounds are gone, so each test and all of them have a limit. */
const SECONDS = { test: 3, all: 60 };

/**
 * A conflict of a model that only integrality makes inconsistent, on branch and bound's word. Members are deleted in
 * ever smaller groups for as long as the rest stays infeasible. Null if its linear rows are not found infeasible.
 */
export async function findIntegerConflict(model: Model, options: IntegerConflictOptions): Promise<Conflict | null> {
  const problem = withoutObjective(model.problem);
  const rows = linearRows(problem, options.rows).map((index): Member => ({ kind: 'row', index }));
  const onColumns = columnMembers(problem);
  const kept = new Set([...rows, ...onColumns]);
  const isConfirmed = options.confirmed && problem.curved.size === 0;
  if (!isConfirmed && (await optimize(restricted(problem, kept), options.deadline)).kind !== 'infeasible') {
    return null;
  }
  const deadline = options.deadline.within(SECONDS.all);
  let isMinimal = true;
  const deleteFrom = async (group: readonly Member[]): Promise<void> => {
    if (group.length === 0) return;
    for (const member of group) kept.delete(member);
    const outcome = deadline.expired ? null : await optimize(restricted(problem, kept), deadline.within(SECONDS.test));
    if (outcome?.kind === 'infeasible') return;
    for (const member of group) kept.add(member);
    if (outcome && group.length > 1) {
      await deleteFrom(group.slice(0, group.length >> 1));
      await deleteFrom(group.slice(group.length >> 1));
    } else if (!outcome?.x) isMinimal = false;
  };

  await deleteFrom(rows);
  const used = usedColumns(problem, kept);
  for (const member of onColumns) if (!used.has(member.index)) kept.delete(member);
  options.onConflict?.(conflictOf(problem, kept, false));
  await deleteFrom(onColumns.filter((member) => kept.has(member) && member.kind === 'integer'));
  await deleteFrom(onColumns.filter((member) => kept.has(member) && member.kind !== 'integer'));
  const conflict = conflictOf(problem, kept, isMinimal);
  options.onConflict?.(conflict);
  return conflict;
}

function columnMembers({ columns }: Problem): Member[] {
  const members: Member[] = [];
  columns.integer.forEach((isInteger, index) => {
    if (isInteger) members.push({ kind: 'integer', index });
    for (const kind of ['lower', 'upper'] as const)
      if (Number.isFinite(columns[kind][index])) members.push({ kind, index });
  });
  return members;
}

/** The columns that can matter beside these rows: those in them, and those with no whole number between their bounds. */
function usedColumns({ matrix, columns }: Problem, members: ReadonlySet<Member>): Set<number> {
  const used = new Set<number>();
  for (const { kind, index } of members) {
    if (kind === 'integer' && Math.ceil(columns.lower[index]) > columns.upper[index]) used.add(index);
    if (kind !== 'row') continue;
    for (let k = matrix.start[index]; k < matrix.start[index + 1]; k++) used.add(matrix.index[k]);
  }
  return used;
}

function restricted(problem: Problem, members: ReadonlySet<Member>): Problem {
  const count = problem.matrix.columns;
  const columns = {
    ...problem.columns,
    lower: filled(count, -Infinity),
    upper: filled(count, Infinity),
    integer: new Uint8Array(count),
  };
  for (const { kind, index } of members) {
    if (kind !== 'row') columns[kind][index] = problem.columns[kind][index];
  }
  return withOnlyRows({ ...problem, columns }, indicesOf(members, 'row'));
}

function conflictOf({ rows }: Problem, members: ReadonlySet<Member>, irreducible: boolean): Conflict {
  const onlySide = (row: number): Side | null =>
    rows.lower[row] === -Infinity ? 'upper' : rows.upper[row] === Infinity ? 'lower' : null;
  return {
    proof: 'solver',
    irreducible,
    rows: indicesOf(members, 'row').map((row) => ({ row, side: onlySide(row), multiplier: '0' })),
    bounds: (['lower', 'upper'] as const)
      .flatMap((side) => indicesOf(members, side).map((column) => ({ column, side })))
      .sort((a, b) => a.column - b.column),
    integers: indicesOf(members, 'integer'),
    mayBeRounding: false,
  };
}

function indicesOf(members: ReadonlySet<Member>, kind: Member['kind']): number[] {
  return [...members].flatMap((member) => (member.kind === kind ? [member.index] : [])).sort((a, b) => a - b);
}
