import {
  address,
  at,
  FIRST,
  int,
  OFFSET,
  ORDER,
  PANELS,
  PIVOT_TERMS,
  PIVOTS,
  real,
  ROW_START,
  ROWS,
  SCRATCH,
  setReal,
  subtract,
  VECTOR,
} from './memory';
import { addProduct } from './update';

/** A pivot that is this small a part of the terms summed into it is rounding error, and is raised. */
const LOST_PIVOT: f64 = 1e-15;

/** Row by row: wⱼ = aⱼ − Σ wₖ·Lⱼₖ, then lⱼ = wⱼ/dⱼ. A row of the diagonal block ends with its pivot. VECTOR holds K's diagonal. */
export function factorisePanel(supernode: i32): void {
  const column = int(address(FIRST), supernode);
  const width = int(address(FIRST), supernode + 1) - column;
  const top = int(address(ROW_START), supernode);
  const height = int(address(ROW_START), supernode + 1) - top;
  const panel = at(address(PANELS), int(address(OFFSET), supernode));
  const pivots = at(address(PIVOTS), column);
  for (let r = 0; r < height; r++) {
    const row = at(panel, r * width);
    const reach = min(r, width);
    if (r < width || r >= height - ((height - width) & 3)) substitute(row, panel, width, reach);
    else if (((r - width) & 3) === 0 && width > 1) substituteFourRows(row, panel, width);
    let eliminated = 0.0;
    let terms = 0.0;
    for (let j = 0; j < reach; j++) {
      const entry = real(row, j) / real(pivots, j);
      const term = entry * real(row, j);
      eliminated += term;
      terms += abs(term);
      setReal(row, j, entry);
    }
    subtract(address(PIVOT_TERMS), int(address(ROWS), top + r), -terms);
    if (r < width) setPivot(column + r, real(row, r) - eliminated);
  }
}

function setPivot(column: i32, updates: f64): void {
  const original = real(address(VECTOR), int(address(ORDER), column));
  const pivot = original + updates;
  const sign = original < 0 ? -1.0 : 1.0;
  const noise = LOST_PIVOT * real(address(PIVOT_TERMS), column);
  setReal(
    address(PIVOTS),
    column,
    sign * pivot > noise ? pivot : sign * max(max(abs(original), abs(pivot)), 100 * noise),
  );
}

function substitute(row: usize, panel: usize, width: i32, reach: i32): void {
  for (let j = 1; j < reach; j++) {
    let sum = real(row, j);
    for (let k = 0; k < j; k++) sum -= real(row, k) * real(panel, j * width + k);
    setReal(row, j, sum);
  }
}

function substituteFourRows(row: usize, panel: usize, width: i32): void {
  const solved = address(SCRATCH);
  for (let j = 0; j < width; j++) {
    let upper = f64x2.splat(0);
    let lower = upper;
    for (let k = 0; k < j; k++) {
      const entry = v128.load64_splat(at(panel, j * width + k));
      upper = addProduct(upper, entry, v128.load(at(solved, 4 * k)));
      lower = addProduct(lower, entry, v128.load(at(solved, 4 * k), 16));
    }
    upper = f64x2.sub(f64x2(real(row, j), real(row, width + j)), upper);
    lower = f64x2.sub(f64x2(real(row, 2 * width + j), real(row, 3 * width + j)), lower);
    v128.store(at(solved, 4 * j), upper);
    v128.store(at(solved, 4 * j), lower, 16);
    setReal(row, j, f64x2.extract_lane(upper, 0));
    setReal(row, width + j, f64x2.extract_lane(upper, 1));
    setReal(row, 2 * width + j, f64x2.extract_lane(lower, 0));
    setReal(row, 3 * width + j, f64x2.extract_lane(lower, 1));
  }
}
