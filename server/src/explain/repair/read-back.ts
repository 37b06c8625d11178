import { readModel } from '../../formats/read';
import { hasErrors } from '../../model/finding';
import type { ModelInput } from '../../model/input';
import type { LimitChange, Model } from '../../model/model';
import type { Columns, Problem, Rows } from '../../model/problem';
import { applyEdits, type Edit, type SourceFile } from '../../model/span';
import { keyOfLimit, withLimits } from '../with-limits';
import { changesOf, type Move } from './move';

export interface Edited {
  readonly edits: readonly Edit[];
  /** The moves that no edit can make without changing something else. They have to be stated to the user. */
  readonly refused: readonly Move[];
  /** The edited text as read again, with the refused moves made as well. */
  readonly model: Model;
}

/** A narrow field, such as those of fixed MPS, may round a limit by this fraction. */
const FIELD_ROUNDING = 1e-5;

/** Edits the text for these moves and reads it again. Null if it then says anything other than what was meant. */
export function readBack(input: ModelInput, model: Model, moves: readonly Move[]): Edited | null {
  const { edits, refused } = model.moveLimits(changesOf(moves));
  const edited = (file: SourceFile, position: number): SourceFile => ({
    path: file.path,
    text: applyEdits(
      file.text,
      edits.filter(({ span }) => (span.file ?? 0) === position),
    ),
  });
  const data = input.data?.map((file, k) => edited(file, k + 1));
  const read = edits.length === 0 ? model : readModel({ ...input, ...edited(input, 0), format: model.format, data });
  if (hasErrors(read.findings) || !hasSameShape(read.problem, model.problem)) return null;

  const [actual, meant] = [withLimits(read, refused), withLimits(model, changesOf(moves))];
  const agrees = (of: LimitChange['of'], got: Rows | Columns, wanted: Rows | Columns): boolean => {
    const moved = new Set(moves.flatMap((move) => (move.of === of ? [move.index] : [])));
    return (['lower', 'upper'] as const).every((side) =>
      wanted[side].every((value, i) => {
        const scale =
          Math.abs(value) + (wanted.upper[i] - wanted.lower[i] < Infinity ? wanted.upper[i] - wanted.lower[i] : 0);
        return (
          got[side][i] === value ||
          (moved.has(i) && Math.abs(got[side][i] - value) <= FIELD_ROUNDING * scale && scale < Infinity)
        );
      }),
    );
  };
  if (
    !agrees('row', actual.problem.rows, meant.problem.rows) ||
    !agrees('bound', actual.problem.columns, meant.problem.columns)
  ) {
    return null;
  }
  const refusedKeys = new Set(refused.map(keyOfLimit));
  const isRefused = (move: Move): boolean => changesOf([move]).some((change) => refusedKeys.has(keyOfLimit(change)));
  return { edits, refused: moves.filter(isRefused), model: actual };
}

function hasSameShape(a: Problem, b: Problem): boolean {
  const same = (x: Float64Array | Uint8Array, y: Float64Array | Uint8Array): boolean =>
    x.length === y.length && x.every((value, k) => value === y[k]);
  return (
    same(a.matrix.value, b.matrix.value) &&
    same(a.objective.linear, b.objective.linear) &&
    same(a.columns.integer, b.columns.integer) &&
    same(a.rows.hard, b.rows.hard)
  );
}
