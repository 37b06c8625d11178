import type { Separator } from '../../engine/result';
import type { Problem } from '../../model/problem';
import { indicesWhere } from '../../numerics/vector';
import type { Box, Plane, PlaneQuery, Point, Shape } from '../../protocol-panel';
import { formatCount } from '../../report/number';
import { describeSeparator } from '../../report/separator';
import { columnImportance, largest, rowImportance } from '../importance';
import { refTo } from '../refs';
import { limitOn, limitPoint, type Run } from '../run';
import { axesOf, usable } from './axis';
import { chosenPair, pathsOf } from './paths';
import { padded } from './polygon';
import { primalWindow } from './primal-window';
import { regionOf } from './region';
import { combine, isConstant, Slice, type PlaneFunction } from './slice';

const ROW_INKS = [0, 1, 2, 3, 5];
const SEPARATOR_INK = 4;

/** The rows that depend on the plane's two variables, as conditions "at most 0". */
type RowsInPlane = ReadonlyMap<number, readonly PlaneFunction[]>;

/** Fig. 1 for any model: X, the rows' regions, the separating curve, the path of x̄ᵗ and its limit. */
export function primalPlane(
  run: Run,
  previous: Run | null,
  query: Pick<PlaneQuery, 'pair' | 'window'> = {},
): Plane | null {
  const { problem } = run.model;
  const anchor = run.result?.plan?.x ?? run.iterates.at(-1)?.average;
  if (!anchor || anchor.length < 2) return null;
  const [across, up] = chosenPair(run, query.pair) ?? defaultPair(run);
  const pair = [refTo(problem, 'column', across), refTo(problem, 'column', up)] as const;
  const slice = new Slice(problem, [across, up], anchor);
  const rows = rowsInPlane(problem, slice);
  const shown = largest(
    rowImportance(run).map((score, row) => (rows.has(row) ? score : -Infinity)),
    ROW_INKS.length,
  );
  const separator = run.result?.separator && separatingCurve(problem, slice, run.result.separator);

  const centre: Point = [anchor[across], anchor[up]];
  const { lower, upper } = problem.columns;
  const bounds: Box = { low: [lower[across], lower[up]], high: [upper[across], upper[up]] };
  const hard = [...rows].flatMap(([row, conditions]) => (problem.rows.hard[row] ? conditions : []));
  const paths = pathsOf(run, previous, pair, 'averaged plan x̄ᵗ', ({ average }, j) => average[j]);
  const boundaries = [...shown.map((row) => rows.get(row)?.[0] ?? []), separator ?? [], hard.slice(0, 3)].flat();
  const window =
    usable(query.window) ??
    primalWindow(
      centre,
      paths.flatMap(({ points }) => points),
      bounds,
      boundaries,
    );

  // A little wider than the axes, so that the window's own edges are not drawn as boundaries.
  const region = (conditions: readonly PlaneFunction[]): Point[] => regionOf(conditions, padded(window, 0.05));
  const xLabel = problem.rows.hard.includes(1) ? 'X: the bounds and hard rows' : 'X: the bounds';
  const shapes: Shape[] = [
    { kind: 'region', label: xLabel, ink: 'quiet', points: region([...boundConditions(bounds), ...hard]) },
    ...shown
      .toSorted((a, b) => a - b)
      .map((row, k): Shape => {
        const label = `${problem.rows.names[row]} holds`;
        return { kind: 'region', label, ink: ROW_INKS[k], points: region(rows.get(row) ?? []) };
      }),
    ...(separator ? [separatorShape(run, region([separator]))] : []),
    ...paths,
    { kind: 'target', label: anchorName(run), ink: SEPARATOR_INK, points: [centre] },
  ];
  const hidden = [...rows.keys()].filter((row) => !problem.rows.hard[row]).length - shown.length;
  return {
    title: anchor.length > 2 ? 'Primal plane: a slice' : 'Primal plane',
    caption: captionOf(run, hidden),
    ...axesOf(
      window,
      pair.map(({ name }) => name),
    ),
    shapes: shapes.map((shape) =>
      shape.points.length > 0 ? shape : { ...shape, label: `${shape.label} (not in view)` },
    ),
    pair,
    choosable: anchor.length > 2,
  };
}

/** The variable that matters most, and the one that matters most among those in its leading row. */
function defaultPair(run: Run): [number, number] {
  const { start, index } = run.model.problem.matrix;
  const scores = columnImportance(run);
  const [first, second] = largest(scores, 2);
  const columnsOf = (row: number): Int32Array => index.subarray(start[row], start[row + 1]);
  const isShared = (row: number): boolean => start[row + 1] - start[row] > 1 && columnsOf(row).includes(first);
  const [row] = largest(
    rowImportance(run).map((score, i) => (isShared(i) ? score : -Infinity)),
    1,
  );
  const neighbours = row === undefined ? [] : [...columnsOf(row)].filter((j) => j !== first && scores[j] >= 0);
  const partner =
    neighbours[
      largest(
        neighbours.map((j) => scores[j]),
        1,
      )[0]
    ] ?? second;
  return [Math.min(first, partner), Math.max(first, partner)];
}

function rowsInPlane(problem: Problem, slice: Slice): RowsInPlane {
  const rows = new Map<number, PlaneFunction[]>();
  for (let row = 0; row < problem.matrix.rows; row++) {
    const left = slice.row(row);
    if (isConstant(left)) continue;
    const sides = [1, -1].filter((sign) => Number.isFinite(limitOn(problem, row, sign)));
    rows.set(
      row,
      sides.map((sign) => combine([[sign, left]], -sign * limitOn(problem, row, sign))),
    );
  }
  return rows;
}

function boundConditions({ low, high }: Box): PlaneFunction[] {
  const conditions: PlaneFunction[] = [
    { slope: [-1, 0], offset: low[0], terms: [] },
    { slope: [0, -1], offset: low[1], terms: [] },
    { slope: [1, 0], offset: -high[0], terms: [] },
    { slope: [0, 1], offset: -high[1], terms: [] },
  ];
  return conditions.filter(({ offset }) => Number.isFinite(offset));
}

/** v·g(x) − θ₀(v)/2 of Thm. 7.1. Null where the two variables cancel out of it. */
function separatingCurve(problem: Problem, slice: Slice, { multipliers, margin }: Separator): PlaneFunction | null {
  const used = indicesWhere(
    multipliers.length,
    (i) => multipliers[i] !== 0 && Number.isFinite(limitOn(problem, i, multipliers[i])),
  );
  const parts = used.map((row) => [multipliers[row], slice.row(row)] as const);
  const limits = used.reduce((sum, row) => sum + multipliers[row] * limitOn(problem, row, multipliers[row]), 0);
  const curve = combine(parts, -limits - margin / 2);
  const hasCancelled = (axis: number): boolean =>
    Math.abs(curve.slope[axis]) <= 1e-6 * parts.reduce((sum, [y, fn]) => sum + Math.abs(y * fn.slope[axis]), 0);
  return curve.terms.length === 0 && hasCancelled(0) && hasCancelled(1) ? null : curve;
}

function separatorShape({ model, result }: Run, outline: readonly Point[]): Shape {
  const equation = result && describeSeparator(model.problem, result)?.equation;
  const label = equation && equation.length <= 24 ? `separator ${equation}` : 'separator';
  return { kind: 'dashed', label, ink: SEPARATOR_INK, points: [...outline, ...outline.slice(0, 1)] };
}

function anchorName(run: Run): string {
  if (!limitPoint(run)) return run.result?.plan && run.result.plan.kind !== 'ergodic' ? 'plan' : 'latest average';
  return run.result?.status === 'optimal' ? 'optimum' : 'limit point';
}

function captionOf(run: Run, hiddenRows: number): string {
  const sentences = [
    'A feasible plan would lie in X and in every coloured region at once.',
    run.model.problem.matrix.columns > 2 &&
      `The regions are a slice, with the other variables fixed at the ${anchorName(run)}; the path is a projection.`,
    hiddenRows > 0 && `Not drawn: ${formatCount(hiddenRows, 'row')} with a smaller price.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
