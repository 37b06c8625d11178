import type { Model } from '../model/model';
import type { Problem } from '../model/problem';
import { Deadline } from '../numerics/deadline';
import { kernelVector } from '../numerics/exact/kernel';
import { gcd } from '../numerics/rational';
import { gather, indicesWhere, normInfinity } from '../numerics/vector';
import type { Certificate } from './certificate';
import { cancellationEquations, sideOfRow } from './combination';
import { formatMultipliers } from './multipliers';
import { checkNumerically, combineNumerically } from './numerical';
import { checkCertificate } from './verify';

export interface Certified {
  readonly proof: 'exact' | 'numerical';
  readonly certificate: Certificate;
}

/** The largest multiplier is rounded to each of these in turn, so that the shortest proof is found first. */
const SCALES = [1, 2, 3, 4, 5, 6, 10, 12, 60, 100, 1e3, 1e4, 1e6, 1e9, 1e12, 1e15];
/** A coefficient this small beside its terms was meant to cancel. */
const NEARLY_CANCELLED = 1e-6;
/** The most columns to cancel by exact elimination, whose cost grows with their fourth power. */
const MAX_CANCELLED = 150;

/**
 * Turns floating-point multipliers, by row, into a checked certificate without solving an LP. Null if they are not
 * close enough to one. Curved rows are left out.
 */
export function certify(model: Model, multipliers: Float64Array, deadline = new Deadline()): Certified | null {
  const { problem } = model;
  const rows = indicesWhere(multipliers.length, (row) => isUsable(problem, row, multipliers[row]));
  const largest = normInfinity(gather(multipliers, rows));
  const direction = gather(multipliers, rows).map((value) => value / largest);
  if (!(checkNumerically(problem, rows, direction, NEARLY_CANCELLED).margin > 0)) return null;

  let rounded: bigint[] = [];
  for (const scale of SCALES) {
    const whole = direction.map((value) => Math.round(value * scale));
    rounded = Array.from(whole, BigInt);
    const found = checkNumerically(problem, rows, whole).margin > 0 && certifyIntegers(model, rows, rounded);
    if (found) return found;
    if (deadline.expired) return null;
  }
  const cancelling = columnsToCancel(problem, rows, direction);
  if (cancelling.size === 0 || cancelling.size > MAX_CANCELLED) return null;
  const equations = cancellationEquations(model, rows, (column) => cancelling.has(column));
  const kernel = kernelVector(equations, rounded, deadline);
  return kernel && certifyIntegers(model, rows, kernel.vector);
}

/** The certificate with these integer multipliers, less their common factor and those that are zero. */
export function certificateOf(rows: readonly number[], integers: readonly bigint[]): Certificate {
  const used = indicesWhere(rows.length, (position) => integers[position] !== 0n);
  const areShort = integers.every((value) => Number.isSafeInteger(Number(value)));
  const common = areShort ? integers.reduce(gcd, 0n) : 1n;
  const texts = formatMultipliers(used.map((position) => integers[position] / common));
  return { rows: used.map((position, k) => ({ row: rows[position], multiplier: texts[k] })) };
}

function certifyIntegers(model: Model, rows: readonly number[], integers: readonly bigint[]): Certified | null {
  const certificate = certificateOf(rows, integers);
  const check = checkCertificate(model, certificate);
  if (check.holds) return { proof: 'exact', certificate };
  if (check.flaw !== 'approximate-row' && check.flaw !== 'approximate-bound') return null;
  const used = certificate.rows.map((entry) => entry.row);
  const values = certificate.rows.map((entry) => Number(entry.multiplier));
  return checkNumerically(model.problem, used, values).clear ? { proof: 'numerical', certificate } : null;
}

function isUsable(problem: Problem, row: number, multiplier: number): boolean {
  const isLimited = Number.isFinite(multiplier * problem.rows[sideOfRow(multiplier)][row]);
  return multiplier !== 0 && isLimited && !problem.curved.has(row);
}

/** The columns whose coefficient is nearly zero and which lack a bound, so that rounding error could spoil the proof. */
function columnsToCancel(problem: Problem, rows: readonly number[], multipliers: Float64Array): Set<number> {
  const { lower, upper } = problem.columns;
  const columns = new Set<number>();
  for (const [column, { value, size }] of combineNumerically(problem, rows, multipliers)) {
    if (Math.abs(value) <= NEARLY_CANCELLED * size && upper[column] - lower[column] === Infinity) columns.add(column);
  }
  return columns;
}
