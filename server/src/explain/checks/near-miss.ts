import type { FindingLog } from '../../model/finding-log';
import type { Model } from '../../model/model';
import { editDistance, quoted } from '../../model/names';
import { indicesWhere } from '../../numerics/vector';
import { renameFixes } from './fixes';

/** Comparisons of names. Beyond this there are so many lone variables that being one means nothing. */
const MAX_COMPARISONS = 2_000_000;

/** More look-alikes than this are a naming scheme, and not slips. */
const MAX_SLIPS = 5;

/** In a shorter word, one letter is an index: `ship_a` and `ship_b`, `x_in` and `x_on`. */
const MIN_WORD = 4;

/** A variable that is used at most once and is spelled nearly like one that is used more. Gives those it reports. */
export function checkNearMisses(model: Model, uses: Int32Array, log: FindingLog): Set<number> {
  const { names } = model.problem.columns;
  const suspects = loneNames(model, uses);
  if (suspects.length * names.length > MAX_COMPARISONS) return new Set();
  const slips = suspects.flatMap((column) => {
    const meant = names.findIndex(
      (other, j) => isSlip(model, names[column], other) && isLikelier(model, uses, j, column),
    );
    return meant < 0 ? [] : [{ column, meant }];
  });
  if (slips.length > MAX_SLIPS) return new Set();
  for (const { column, meant } of slips) {
    const use = uses[column] === 0 ? 'is in no row' : 'is used only once';
    const message = `${quoted(names[column])} ${use}. Did you mean ${quoted(names[meant])}? As written, it is another variable.`;
    const related = [{ span: model.source.column(meant), message: `The first use of ${quoted(names[meant])}` }];
    log.warning('near-miss', message, model.source.column(column), {
      related,
      fixes: renameFixes(model, column, names[meant]),
    });
  }
  return new Set(slips.map(({ column }) => column));
}

/** Variables that are used at most once, unless others differ from them only in their numbers, as slacks do. */
function loneNames({ problem: { columns } }: Model, uses: Int32Array): number[] {
  const byShape = new Map<string, number>();
  for (const column of indicesWhere(uses.length, (j) => uses[j] <= 1 && !columns.helper[j])) {
    const shape = columns.names[column].replace(/\d+/g, '0');
    byShape.set(shape, byShape.has(shape) ? -1 : column);
  }
  return [...byShape.values()].filter((column) => column >= 0);
}

/** The one that is used more; of two that are each used once, the earlier one if it is in the objective. */
function isLikelier({ problem }: Model, uses: Int32Array, other: number, column: number): boolean {
  if (uses[other] !== uses[column]) return uses[other] > uses[column];
  return other < column && problem.objective.linear[other] !== 0;
}

/** Whether the names differ by one slip of the hand, and not by an index. */
function isSlip({ format, exporter }: Model, name: string, meant: string): boolean {
  if (Math.abs(name.length - meant.length) > 1 || name === meant) return false;
  if (name.length === meant.length && name.length > 1 && name.toLowerCase() === meant.toLowerCase()) return true;
  if (editDistance(name, meant, 1) > 1) return false;
  // MPS's customary names are codes of eight capitals, in which every character is an index.
  if ((format === 'mps' || exporter) && name === name.toUpperCase()) return false;
  let at = 0;
  while (name[at] === meant[at]) at++;
  if (name.length !== meant.length) return isStrayCharacter(name.length > meant.length ? name : meant, at);
  const pair = name[at] + meant[at];
  return pair === 'l1' || pair === 'O0' || (/^\p{L}+$/u.test(pair) && isInWord(name, at));
}

/** A letter of a word, or an underscore that neither ends the name nor parts two numbers. */
function isStrayCharacter(name: string, at: number): boolean {
  if (name[at] !== '_') return /\p{L}/u.test(name[at]) && isInWord(name, at);
  return at + 1 < name.length && !/^\d_\d$/.test(name.slice(at - 1, at + 2));
}

/** Whether the letter belongs to a word, and is no capital that stands as an index after one, as in `plantA`. */
function isInWord(name: string, at: number): boolean {
  const before = /\p{L}{0,20}$/u.exec(name.slice(Math.max(0, at - 20), at))?.[0] ?? '';
  const rest = /^\p{L}*/u.exec(name.slice(at))?.[0] ?? '';
  const isIndex = /^\p{Lu}(?!\p{Ll})/u.test(rest) && (/\p{Ll}$/u.test(before) || rest.length === 1);
  return before.length + rest.length >= MIN_WORD && !isIndex;
}
