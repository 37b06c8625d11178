import { convexityFindings } from '../model/convexity';
import type { Model } from '../model/model';
import { activityAt } from '../model/point';
import type { Problem } from '../model/problem';
import type { Deadline } from '../numerics/deadline';
import { formatRational, fromNumber } from '../numerics/rational';
import { filled, indicesWhere, normInfinity } from '../numerics/vector';
import type { Certificate } from '../proof/certificate';
import { rowSizes, worstMiss } from '../solve/feasibility';
import { type LeastViolation, leastViolation } from '../solve/finish/least-violation';
import { withAllRowsSoft, withBounds, withOnlyRows, withoutObjective } from '../solve/variants';
import type { Conflict } from './conflict';

/** A floating-point proof counts only if its margin is this part of the sizes of its rows, well clear of any error. */
const CLEAR_MARGIN = 1e-9;
/** Parts of the largest multiplier below which another is taken for noise, in the order tried. */
const NEGLIGIBLE = [1e-7, 1e-12];
/** The rows and entries that all trials of the deletion filter may solve over, together. */
const FILTER_WORK = 1e5;

type Bound = Conflict['bounds'][number];

interface Members {
  readonly rows: readonly number[];
  readonly bounds: readonly Bound[];
}

interface Proved extends Members {
  /** Its rows are `rows`, in that order. */
  readonly finish: LeastViolation;
}

export interface ConvexConflictOptions {
  readonly deadline: Deadline;
  /** Only these rows; by default all. */
  readonly rows?: readonly number[];
  readonly onConflict?: (conflict: Conflict) => void;
}

/** Multipliers as a certificate for the rows' tangent planes at the point where they were found. */
export function tangentCertificate(multipliers: Float64Array): Certificate {
  const rows = indicesWhere(multipliers.length, (row) => multipliers[row] !== 0);
  const largest = normInfinity(multipliers);
  return { rows: rows.map((row) => ({ row, multiplier: decimalOf(multipliers[row] / largest) })) };
}

/**
 * A conflict among curved rows, by Chinneck's deletion filter. Each trial is a least-violation solve, whose tangent
 * planes give a linear proof in floating point and whose multipliers drop further members for free.
 */
export async function findConvexConflict({ problem }: Model, options: ConvexConflictOptions): Promise<Conflict | null> {
  const trials = new Trials(withAllRowsSoft(withoutObjective(problem)), options.deadline);
  const whole = trials.run({ rows: options.rows ?? [...problem.rows.names.keys()], bounds: finiteBounds(problem) });
  if (typeof whole === 'string') return null;
  let proved = trials.narrow(whole);
  if (!proved) return null;
  options.onConflict?.(conflictOf(proved, false));

  let isMinimal = true;
  for (const member of [...proved.rows, ...proved.bounds]) {
    const rest: Members = {
      rows: proved.rows.filter((row) => row !== member),
      bounds: proved.bounds.filter((bound) => bound !== member),
    };
    if (rest.rows.length + rest.bounds.length === proved.rows.length + proved.bounds.length) continue;
    if (trials.work > FILTER_WORK || options.deadline.expired) return conflictOf(proved, false);
    const outcome = trials.run(rest);
    const smaller: Proved | null = typeof outcome === 'string' ? null : trials.narrow(outcome);
    if (smaller) proved = smaller;
    else if (outcome !== 'needed') isMinimal = false;
  }
  return conflictOf(proved, isMinimal);
}

class Trials {
  work = 0;

  constructor(
    private readonly problem: Problem,
    private readonly deadline: Deadline,
  ) {}

  /** `needed` means that these members alone have a solution, or are no longer known to be convex. */
  run(members: Members): Proved | 'needed' | 'unknown' {
    const { columns, matrix } = this.problem;
    const box = { lower: filled(matrix.columns, -Infinity), upper: filled(matrix.columns, Infinity) };
    for (const { column, side } of members.bounds) box[side][column] = columns[side][column];
    const part = withBounds(withOnlyRows(this.problem, members.rows), box.lower, box.upper);
    this.work += 20 + matrix.columns + part.matrix.rows + part.matrix.index.length;
    if (convexityFindings(part).some((finding) => finding.severity === 'error')) return 'needed';
    const finish = leastViolation(part, this.deadline);
    const size = rowSizes(part, finish.x).reduce(
      (sum, rowSize, i) => sum + rowSize * Math.abs(finish.multipliers[i]),
      0,
    );
    if (finish.bracket.lower > CLEAR_MARGIN * size) return { ...members, finish };
    return worstMiss(part, finish.x, activityAt(part, finish.x)) <= CLEAR_MARGIN ? 'needed' : 'unknown';
  }

  /**
   * Keeps the members that the proof leans on, first without and then with the bounds that convexity may need. Null if
   * it does not stand on them: rows with no real multiplier widen the tolerance of a proof, and must not be what passes it.
   */
  narrow(proved: Proved): Proved | null {
    const { multipliers, reducedCost } = proved.finish;
    for (const negligible of NEGLIGIBLE) {
      const least = negligible * normInfinity(multipliers);
      const rows = proved.rows.filter((_, k) => Math.abs(multipliers[k]) > least);
      const leanedOn = proved.bounds.filter(
        ({ column, side }) => (side === 'lower' ? 1 : -1) * reducedCost[column] > least,
      );
      for (const bounds of [leanedOn, proved.bounds]) {
        if (rows.length === proved.rows.length && bounds.length === proved.bounds.length) return proved;
        const outcome = this.run({ rows, bounds });
        if (typeof outcome !== 'string') return outcome;
      }
    }
    return null;
  }
}

function finiteBounds({ columns }: Problem): Bound[] {
  return (['lower', 'upper'] as const).flatMap((side) =>
    indicesWhere(columns.names.length, (column) => Number.isFinite(columns[side][column])).map((column) => ({
      column,
      side,
    })),
  );
}

function conflictOf({ rows, bounds, finish }: Proved, irreducible: boolean): Conflict {
  const largest = normInfinity(finish.multipliers);
  const members = rows.map((row, k) => {
    const value = finish.multipliers[k] / largest;
    return { row, side: value > 0 ? ('upper' as const) : ('lower' as const), multiplier: decimalOf(value) };
  });
  const sorted = bounds.toSorted((a, b) => a.column - b.column);
  return { proof: 'numerical', irreducible, rows: members, bounds: sorted, integers: [], mayBeRounding: false };
}

function decimalOf(value: number): string {
  return formatRational(fromNumber(Number(value.toPrecision(10))));
}
