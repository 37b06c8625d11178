import type { Side } from '../../model/problem';
import { add, compare, subtract } from '../../numerics/rational';
import type { ColumnTable, DraftColumn } from './columns';
import { type Draft, type DraftRow, isFree } from './draft';
import { exactEntry, type LocatedMatrix } from './entries';
import { computed, exactFinite, isInText, NO_LOWER, NO_UPPER, type Written } from './written';

/** A row of the problem, and the rows of the file that state it. */
export interface StatedRow {
  readonly name: string;
  /** The file's row that holds its terms. */
  readonly row: number;
  /** The file's row that holds its other limit, where an exporter split a range in two; else -1. */
  readonly partner: number;
  /** The variable that an exporter added to state a range as an equality, with its coefficient. */
  readonly slack: { readonly column: number; readonly sign: number } | null;
  readonly lower: Written;
  readonly upper: Written;
}

/** The file's constraints, with each range that an exporter took apart made one row again. */
export function statedRows(draft: Draft, matrix: LocatedMatrix): StatedRow[] {
  const slacks = findSlacks(draft, matrix);
  const stated: StatedRow[] = [];
  let names: Set<string> | undefined;
  for (let row = 0; row < draft.rows.length; row++) {
    const { name, lower, upper, condition } = draft.rows[row];
    if (condition || isFree(draft.rows[row])) continue;
    const joined = joinWithNext(draft, matrix, row);
    if (joined && !(names ??= new Set(draft.rows.map((other) => other.name))).has(joined.name)) {
      stated.push(joined);
      row++;
    } else stated.push(slacks.get(row) ?? { name, row, partner: -1, slack: null, lower, upper });
  }
  return stated;
}

export function isHelperRow(name: string): boolean {
  return name === '_dummy' || name === 'c_e_ONE_VAR_CONSTANT';
}

export function isHelperColumn(columns: ColumnTable, column: number): boolean {
  const name = columns.names[column];
  if (name === 'Constant') return columns.value(column, 'lower') === columns.value(column, 'upper');
  return name === '__dummy' || name === 'ONE_VAR_CONSTANT';
}

/** The bound of a slack that sets this side of its row: from a·x + sign·s = b, a·x = b − sign·s. */
export function slackSide(sign: number, side: Side): Side {
  return sign < 0 === (side === 'lower') ? 'lower' : 'upper';
}

/** CPLEX and Gurobi call it `Rg` and the row's name; GLPK calls it `~r_` and a number. */
const SLACK_NAME = /^(?:(?:MPS_)?Rg(.+)|~r_\d+)$/;

function findSlacks(draft: Draft, matrix: LocatedMatrix): Map<number, StatedRow> {
  const found = new Map<number, StatedRow>();
  const isCandidate = (name: string): boolean => 'RM~'.includes(name[0]) && SLACK_NAME.test(name);
  if (!draft.columns.names.some(isCandidate)) return found;
  const uses = countUses(draft, matrix);
  draft.rows.forEach((row, i) => {
    if (row.lower.value !== row.upper.value || row.condition) return;
    for (let k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
      const column = matrix.index[k];
      if (uses[column] !== 1 || !isCandidate(draft.columns.names[column]) || !isSlackOf(draft.columns.at(column), row))
        continue;
      const { numerator, denominator } = exactEntry(draft.text, matrix, k);
      if (numerator * numerator === denominator) found.set(i, fold(draft, i, { column, sign: matrix.value[k] }));
    }
  });
  return found;
}

function isSlackOf({ name, lower, upper, integer, semiContinuous }: DraftColumn, row: DraftRow): boolean {
  const match = SLACK_NAME.exec(name);
  if (!match || (match[1] ?? row.name) !== row.name || integer || semiContinuous) return false;
  return lower.value <= upper.value && (lower.value > -Infinity || upper.value < Infinity);
}

function countUses(draft: Draft, matrix: LocatedMatrix): Int32Array {
  const uses = new Int32Array(matrix.columns);
  for (let k = 0; k < matrix.start[matrix.rows]; k++) if (matrix.value[k] !== 0) uses[matrix.index[k]]++;
  for (const { quadratic, condition } of draft.rows) {
    for (const { first, second } of quadratic?.products ?? []) uses[first] = uses[second] = 2;
    if (condition) uses[condition.column] = 2;
  }
  for (const { members } of draft.sets) for (const { column } of members) uses[column] = 2;
  return uses;
}

function fold({ text, rows, columns }: Draft, row: number, slack: { column: number; sign: number }): StatedRow {
  const { name, lower: side } = rows[row];
  const limit = (which: Side, none: Written): Written => {
    const bound = columns.bound(slack.column, slackSide(slack.sign, which));
    if (!Number.isFinite(bound.value)) return none;
    const exact = (slack.sign < 0 ? add : subtract)(exactFinite(text, side), exactFinite(text, bound));
    return computed(exact, bound.value === 0 && isInText(side) ? [side] : [bound, side]);
  };
  return { name, row, partner: -1, slack, lower: limit('lower', NO_LOWER), upper: limit('upper', NO_UPPER) };
}

/** How exporters name the halves of a range. Names that a person might choose count only in that exporter's files. */
function halvesOf({ exporter }: Draft): readonly [lower: RegExp, upper: RegExp] {
  return exporter === 'highs' ? HIGHS_HALVES : exporter === 'or-tools' ? OR_TOOLS_HALVES : PYOMO_HALVES;
}

const HIGHS_HALVES = [/^(.+)lo$/, /^(.+)up$/] as const;
const OR_TOOLS_HALVES = [/^(.+)_[lr]hs$/, /^(.+)_[lr]hs$/] as const;
const PYOMO_HALVES = [/^r_l_(.+)_$/, /^r_u_(.+)_$/] as const;

function joinWithNext(draft: Draft, matrix: LocatedMatrix, row: number): StatedRow | null {
  if (
    row + 1 === draft.rows.length ||
    (draft.exporter !== 'highs' && draft.exporter !== 'or-tools' && !draft.rows[row].name.startsWith('r_'))
  )
    return null;
  const lowerFirst = draft.rows[row].upper.value === Infinity;
  const low = draft.rows[lowerFirst ? row : row + 1];
  const high = draft.rows[lowerFirst ? row + 1 : row];
  if (low.upper.value !== Infinity || high.lower.value !== -Infinity) return null;
  const [lowerName, upperName] = halvesOf(draft);
  const name = lowerName.exec(low.name)?.[1];
  if (name === undefined || name !== upperName.exec(high.name)?.[1]) return null;
  if ([low, high].some((half) => isFree(half) || half.quadratic || half.condition)) return null;
  // One multiplier cannot prove that a row's own limits cross, so such halves stay apart.
  if (low.lower.value > high.upper.value || !haveSameTerms(draft.text, matrix, row)) return null;
  return { name, row, partner: row + 1, slack: null, lower: low.lower, upper: high.upper };
}

function haveSameTerms(text: string, matrix: LocatedMatrix, row: number): boolean {
  const { start, index, value, at } = matrix;
  const length = start[row + 1] - start[row];
  if (start[row + 2] - start[row + 1] !== length) return false;
  for (let k = start[row], other = k + length; k < start[row + 1]; k++, other++) {
    if (index[k] !== index[other] || value[k] !== value[other]) return false;
    const spelledAlike = matrix.sums.size === 0 && sameWord(text, at[k], at[other]);
    if (!spelledAlike && compare(exactEntry(text, matrix, k), exactEntry(text, matrix, other)) !== 0) return false;
  }
  return true;
}

function sameWord(text: string, first: number, second: number): boolean {
  for (; text.charCodeAt(first) === text.charCodeAt(second); first++, second++) {
    if (text.charCodeAt(first) <= 32) return true;
  }
  return false;
}
