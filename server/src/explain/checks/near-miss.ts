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
    const meant = names.findIndex((other, j) => uses[j] >= Math.max(uses[column], 1) && isSlip(model, uses, column, j));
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

function isSlip(model: Model, uses: Int32Array, column: number, other: number): boolean {
  const { names } = model.problem.columns;
  const [name, meant] = [names[column], names[other]];
  if (Math.abs(name.length - meant.length) > 1 || column === other) return false;
  // Of two that are each used once, the one in the objective came first and is taken as meant.
  if (uses[other] === uses[column] && (model.problem.objective.linear[other] === 0 || other > column)) return false;
  const differsInCase = name.length === meant.length && name.length > 1 && name.toLowerCase() === meant.toLowerCase();
  if (differsInCase) return true;
  if (editDistance(name, meant, 1) > 1) return false;
  // MPS's customary names are codes of eight capitals, in which every character is an index.
  if ((model.format === 'mps' || model.exporter) && name === name.toUpperCase()) return false;
  let at = 0;
  while (name[at] === meant[at]) at++;
  const [longer, shorter] = name.length < meant.length ? [meant, name] : [name, meant];
  if (longer.length > shorter.length && longer[at] === '_')
    return !/^\d_\d$/.test(longer.slice(at - 1, at + 2)) && at < shorter.length;
  if (longer.length === shorter.length && /^(?:[l1]{2}|[O0]{2})$/.test(name[at] + meant[at]))
    return /\d/.test(meant[at]);
  return (
    [name, meant].every((one) => (one !== longer && one.length < longer.length ? true : /\p{L}/u.test(one[at]))) &&
    isInWord(longer, at)
  );
}

/** Whether the letter belongs to a word, and is no capital that stands as an index after one, as in `plantA`. */
function isInWord(name: string, at: number): boolean {
  const before = /\p{L}{0,20}$/u.exec(name.slice(Math.max(0, at - 20), at))?.[0] ?? '';
  const rest = /^\p{L}*/u.exec(name.slice(at))?.[0] ?? '';
  const isIndex = /^\p{Lu}(?!\p{Ll})/u.test(rest) && (/\p{Ll}$/u.test(before) || rest.length === 1);
  return before.length + rest.length >= MIN_WORD && !isIndex;
}
