import { eliminationTree, type EliminationTree } from '../numerics/ldl/elimination-tree';
import { minimumDegreeOrder } from '../numerics/ldl/ordering';
import { MatrixBuilder, type SparseMatrix } from '../numerics/sparse';
import { indicesWhere, normInfinity } from '../numerics/vector';
import type { Expression, QuadraticForm } from './expression';

/** `convex` is positive semidefinite and `concave` negative. `unknown` means too large to test. */
export type Definiteness = 'convex' | 'concave' | 'indefinite' | 'unknown';

const MAX_FACTOR_ENTRIES = 10_000_000;
const MAX_FACTOR_WORK = 2e9;

/** Rounding moves each entry of a matrix with unit diagonal by less than this, so each diagonal entry gets it back. */
const SLACK_PER_ENTRY = 8 * Number.EPSILON;

/** A column of the factor with entries this small holds only the slack that a singular form was given. */
const SLACK_ROOT = 5e-7;

/** ±Q, divided on both sides by `scale` so that its diagonal is 1. Row k stands for the variable columns[k]. */
interface UnitForm {
  readonly sign: 1 | -1;
  readonly columns: readonly number[];
  readonly scale: readonly number[];
  readonly offDiagonal: SparseMatrix;
}

const tested = new WeakMap<QuadraticForm, Definiteness>();

/** A singular form passes. An indefinite one fails unless it differs from a semidefinite one only by rounding. */
export function definitenessOf(form: QuadraticForm): Definiteness {
  const definiteness = tested.get(form) ?? test(form);
  tested.set(form, definiteness);
  return definiteness;
}

function test(form: QuadraticForm): Definiteness {
  const unit = toUnitForm(form);
  if (!unit) return 'indefinite';
  const factor = isDiagonallyDominant(unit.offDiagonal) ? 'needless' : cholesky(unit.offDiagonal);
  if (factor === 'indefinite' || factor === 'unknown') return factor;
  return unit.sign > 0 ? 'convex' : 'concave';
}

/** Linear expressions whose squares add up to a convex form, to within rounding. Null for any other form. */
export function squareRootsOf(form: QuadraticForm): Expression[] | null {
  const unit = toUnitForm(form);
  if (!unit || unit.sign < 0) return null;
  const factor = cholesky(unit.offDiagonal);
  if (typeof factor === 'string') return null;
  const { start, index, value } = factor;
  const isSlack = (j: number): boolean => normInfinity(value.subarray(start[j], start[j + 1])) < SLACK_ROOT;
  return indicesWhere(factor.rows, (j) => !isSlack(j)).map((j) => {
    const nodes = Array.from(index.subarray(start[j], start[j + 1]));
    const coefficients = nodes.map((node, k) => value[start[j] + k] * unit.scale[node]);
    return { constant: 0, columns: nodes.map((node) => unit.columns[node]), coefficients, terms: [] };
  });
}

/** Null where the diagonal alone shows the form to be indefinite. */
function toUnitForm({ first, second, values }: QuadraticForm): UnitForm | null {
  const nodeOf = new Map<number, number>();
  const scale: number[] = [];
  const sign = values.some((value, k) => first[k] === second[k] && value < 0) ? -1 : 1;
  for (let k = 0; k < values.length; k++) {
    if (first[k] !== second[k] || values[k] === 0) continue;
    if (!(sign * values[k] > 0)) return null;
    nodeOf.set(first[k], scale.length);
    scale.push(Math.sqrt(sign * values[k]));
  }
  const pairs = scale.map((): number[] => []);
  for (let k = 0; k < values.length; k++) {
    if (first[k] === second[k] || values[k] === 0) continue;
    const [i, j] = [nodeOf.get(first[k]), nodeOf.get(second[k])];
    if (i === undefined || j === undefined) return null;
    const entry = (sign * values[k]) / 2 / scale[i] / scale[j];
    pairs[i].push(j, entry);
    pairs[j].push(i, entry);
  }
  const builder = new MatrixBuilder();
  for (const row of pairs) {
    for (let k = 0; k < row.length; k += 2) builder.add(row[k], row[k + 1]);
    builder.endRow();
  }
  return { sign, columns: [...nodeOf.keys()], scale, offDiagonal: builder.build(scale.length) };
}

function isDiagonallyDominant({ rows, start, value }: SparseMatrix): boolean {
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let k = start[i]; k < start[i + 1]; k++) sum += Math.abs(value[k]);
    if (!(sum <= 1)) return false;
  }
  return true;
}

/** Lᵀ with I + offDiagonal + slack = L·Lᵀ. Unlike the solvers' factorisation, it stops at a bad pivot. */
function cholesky(offDiagonal: SparseMatrix): SparseMatrix | 'indefinite' | 'unknown' {
  const tree = eliminationTree(offDiagonal, minimumDegreeOrder(offDiagonal), MAX_FACTOR_ENTRIES);
  if (!tree || tree.count.reduce((work, count) => work + (count * count) / 2, 0) > MAX_FACTOR_WORK) return 'unknown';
  const { rows } = offDiagonal;
  const start = new Int32Array(rows + 1);
  for (let j = 0; j < rows; j++) start[j + 1] = start[j] + tree.count[j];
  const [index, value] = [new Int32Array(start[rows]), new Float64Array(start[rows])];
  const end = start.slice();
  const residual = new Float64Array(rows);
  const visitedBy = new Int32Array(rows).fill(-1);
  for (const [k, node] of tree.order.entries()) {
    const [from, to] = [offDiagonal.start[node], offDiagonal.start[node + 1]];
    for (let p = from; p < to; p++) {
      if (tree.position[offDiagonal.index[p]] < k) residual[offDiagonal.index[p]] = offDiagonal.value[p];
    }
    let pivot = to > from ? 1 + SLACK_PER_ENTRY * (to - from + 1) : 1;
    for (const j of rowPattern(offDiagonal, tree, k, visitedBy)) {
      const entry = residual[tree.order[j]] / value[start[j]];
      residual[tree.order[j]] = 0;
      for (let p = start[j] + 1, last = end[j]; p < last; p++) residual[index[p]] -= value[p] * entry;
      pivot -= entry * entry;
      index[end[j]] = node;
      value[end[j]++] = entry;
    }
    if (!(pivot > 0)) return 'indefinite';
    index[end[k]] = node;
    value[end[k]++] = Math.sqrt(pivot);
  }
  return { rows, columns: rows, start, index, value };
}

/** The columns of row k of L, ascending: the tree's paths from the row's own entries up to k. */
function rowPattern(matrix: SparseMatrix, tree: EliminationTree, k: number, visitedBy: Int32Array): Int32Array {
  const pattern: number[] = [];
  for (let p = matrix.start[tree.order[k]]; p < matrix.start[tree.order[k] + 1]; p++) {
    for (let j = tree.position[matrix.index[p]]; j < k && visitedBy[j] !== k; j = tree.parent[j]) {
      visitedBy[j] = k;
      pattern.push(j);
    }
  }
  return Int32Array.from(pattern).sort();
}
