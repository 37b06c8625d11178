import {
  address,
  at,
  FIRST,
  int,
  NEXT_ROW,
  OFFSET,
  PANELS,
  PIVOTS,
  PLACE,
  real,
  ROW_START,
  ROWS,
  SCRATCH,
  setReal,
  subtract,
} from './memory';

/** Subtracts the source's part of L·D·Lᵀ from the columns before `endColumn`. Returns its first row beyond them. */
export function update(source: i32, endColumn: i32): i32 {
  const rows = address(ROWS);
  const column = int(address(FIRST), source);
  const width = int(address(FIRST), source + 1) - column;
  const top = int(address(NEXT_ROW), source);
  const height = int(address(ROW_START), source + 1) - top;
  const block = at(address(PANELS), int(address(OFFSET), source) + (top - int(address(ROW_START), source)) * width);
  const labels = rows + ((<usize>top) << 2);
  let reach = 1;
  while (reach < height && int(labels, reach) < endColumn) reach++;
  const pivots = at(address(PIVOTS), column);
  if (reach * width < 4 || height < 4) updateByEntries(block, pivots, labels, width, reach, 0, height);
  else {
    packScaled(block, pivots, width, reach);
    for (let i = 0; i + 3 < height; i += 4) updateFourRows(block, labels, width, min(reach, i + 4), i);
    updateByEntries(block, pivots, labels, width, reach, height & ~3, height);
  }
  return top + reach;
}

function updateByEntries(block: usize, pivots: usize, labels: usize, width: i32, reach: i32, from: i32, to: i32): void {
  const panels = address(PANELS);
  const place = address(PLACE);
  for (let i = from; i < to; i++) {
    const row = at(block, i * width);
    const target = at(panels, int(place, int(labels, i)));
    for (let j = 0, end = min(i + 1, reach); j < end; j++) {
      let sum = 0.0;
      for (let k = 0; k < width; k++) sum += real(row, k) * (real(block, j * width + k) * real(pivots, k));
      subtract(target, int(labels, j), sum);
    }
  }
}

/** Copies the first rows of L·D to the scratch space, interleaved in fours for the kernel's vector loads. */
function packScaled(block: usize, pivots: usize, width: i32, reach: i32): void {
  const scratch = address(SCRATCH);
  for (let j = 0; j < ((reach + 3) & ~3); j++) {
    const to = at(scratch, (j & ~3) * width + (j & 3));
    for (let k = 0; k < width; k++) setReal(to, 4 * k, j < reach ? real(block, j * width + k) * real(pivots, k) : 0);
  }
}

/** A block of four by four sums stays in eight vector registers. Entries above the diagonal are never read. */
function updateFourRows(block: usize, labels: usize, width: i32, reach: i32, i: i32): void {
  const stride = (<usize>width) << 3;
  const first = at(block, i * width);
  let packed = address(SCRATCH);
  for (let j = 0; j < reach; j += 4) {
    const zero = f64x2.splat(0);
    // prettier-ignore
    let left0 = zero, left1 = zero, left2 = zero, left3 = zero, right0 = zero, right1 = zero, right2 = zero, right3 = zero;
    for (let entry = first; entry < first + stride; entry += 8, packed += 32) {
      const left = v128.load(packed);
      const right = v128.load(packed, 16);
      let value = v128.load64_splat(entry);
      left0 = addProduct(left0, value, left);
      right0 = addProduct(right0, value, right);
      value = v128.load64_splat(entry + stride);
      left1 = addProduct(left1, value, left);
      right1 = addProduct(right1, value, right);
      value = v128.load64_splat(entry + 2 * stride);
      left2 = addProduct(left2, value, left);
      right2 = addProduct(right2, value, right);
      value = v128.load64_splat(entry + 3 * stride);
      left3 = addProduct(left3, value, left);
      right3 = addProduct(right3, value, right);
    }
    const columns = labels + ((<usize>j) << 2);
    scatter(int(labels, i), columns, reach - j, left0, right0);
    scatter(int(labels, i + 1), columns, reach - j, left1, right1);
    scatter(int(labels, i + 2), columns, reach - j, left2, right2);
    scatter(int(labels, i + 3), columns, reach - j, left3, right3);
  }
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function scatter(row: i32, columns: usize, count: i32, left: v128, right: v128): void {
  const target = at(address(PANELS), int(address(PLACE), row));
  if (count >= 4 && int(columns, 3) === int(columns, 0) + 3) {
    const run = at(target, int(columns, 0));
    v128.store(run, f64x2.sub(v128.load(run), left));
    v128.store(run, f64x2.sub(v128.load(run, 16), right), 16);
    return;
  }
  subtract(target, int(columns, 0), f64x2.extract_lane(left, 0));
  if (count > 1) subtract(target, int(columns, 1), f64x2.extract_lane(left, 1));
  if (count > 2) subtract(target, int(columns, 2), f64x2.extract_lane(right, 0));
  if (count > 3) subtract(target, int(columns, 3), f64x2.extract_lane(right, 1));
}
