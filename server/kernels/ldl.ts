// The left-looking supernodal LDLᵀ of Ng and Peyton, in AssemblyScript for its vector instructions.
// `npm run kernels` compiles it into numerics/ldl/kernel-binary.ts.
import {
  address,
  at,
  FIRST,
  FIRST_WAITING,
  int,
  NEXT_ROW,
  NEXT_WAITING,
  OFFSET,
  ORDER,
  PANELS,
  PIVOT_TERMS,
  PIVOTS,
  PLACE,
  real,
  ROW_START,
  ROWS,
  setInt,
  setReal,
  subtract,
  SUPERNODE_OF,
  VECTOR,
} from './memory';
import { factorisePanel } from './panel';
import { addProduct, update } from './update';

/** PANELS holds K's off-diagonal entries and VECTOR its diagonal. PIVOT_TERMS is all 0 and FIRST_WAITING all −1. */
export function factorise(supernodes: i32): void {
  for (let s = 0; s < supernodes; s++) {
    const column = int(address(FIRST), s);
    const endColumn = int(address(FIRST), s + 1);
    const top = int(address(ROW_START), s);
    let source = int(address(FIRST_WAITING), s);
    for (let k = top, end = int(address(ROW_START), s + 1); k < end && source >= 0; k++) {
      setInt(
        address(PLACE),
        int(address(ROWS), k),
        int(address(OFFSET), s) + (k - top) * (endColumn - column) - column,
      );
    }
    while (source >= 0) {
      const next = int(address(NEXT_WAITING), source);
      wait(source, update(source, endColumn));
      source = next;
    }
    factorisePanel(s);
    wait(s, top + endColumn - column);
  }
}

function wait(supernode: i32, row: i32): void {
  if (row === int(address(ROW_START), supernode + 1)) return;
  const target = int(address(SUPERNODE_OF), int(address(ROWS), row));
  setInt(address(NEXT_ROW), supernode, row);
  setInt(address(NEXT_WAITING), supernode, int(address(FIRST_WAITING), target));
  setInt(address(FIRST_WAITING), target, supernode);
}

/** Overwrites VECTOR with K⁻¹ times it. PIVOT_TERMS has served its purpose, and holds the permuted vector. */
export function solve(supernodes: i32, size: i32): void {
  const x = address(PIVOT_TERMS);
  const order = address(ORDER);
  const vector = address(VECTOR);
  for (let k = 0; k < size; k++) setReal(x, k, real(vector, int(order, k)));
  for (let s = 0; s < supernodes; s++) forward(s, x);
  for (let k = 0; k < size; k++) setReal(x, k, real(x, k) / real(address(PIVOTS), k));
  for (let s = supernodes - 1; s >= 0; s--) backward(s, x);
  for (let k = 0; k < size; k++) setReal(vector, int(order, k), real(x, k));
}

function forward(supernode: i32, x: usize): void {
  const column = int(address(FIRST), supernode);
  const width = int(address(FIRST), supernode + 1) - column;
  const top = int(address(ROW_START), supernode);
  const height = int(address(ROW_START), supernode + 1) - top;
  const labels = address(ROWS) + ((<usize>top) << 2);
  const panel = at(address(PANELS), int(address(OFFSET), supernode));
  const own = at(x, column);
  if (width === 1) {
    const known = real(own, 0);
    for (let r = 1; r < height; r++) subtract(x, int(labels, r), real(panel, r) * known);
    return;
  }
  for (let r = 1; r < height; r++) {
    const row = at(panel, r * width);
    const reach = min(r, width);
    let pairs = f64x2.splat(0);
    for (let j = 0; j + 1 < reach; j += 2) pairs = addProduct(pairs, v128.load(at(row, j)), v128.load(at(own, j)));
    const odd = reach & 1 ? real(row, reach - 1) * real(own, reach - 1) : 0;
    subtract(x, int(labels, r), f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1) + odd);
  }
}

function backward(supernode: i32, x: usize): void {
  const column = int(address(FIRST), supernode);
  const width = int(address(FIRST), supernode + 1) - column;
  const top = int(address(ROW_START), supernode);
  const height = int(address(ROW_START), supernode + 1) - top;
  const labels = address(ROWS) + ((<usize>top) << 2);
  const panel = at(address(PANELS), int(address(OFFSET), supernode));
  const own = at(x, column);
  if (width === 1) {
    let sum = 0.0;
    for (let r = 1; r < height; r++) sum += real(panel, r) * real(x, int(labels, r));
    subtract(own, 0, sum);
    return;
  }
  for (let r = height - 1; r > 0; r--) {
    const row = at(panel, r * width);
    const reach = min(r, width);
    const known = real(x, int(labels, r));
    const negated = f64x2.splat(-known);
    for (let j = 0; j + 1 < reach; j += 2)
      v128.store(at(own, j), addProduct(v128.load(at(own, j)), negated, v128.load(at(row, j))));
    if (reach & 1) subtract(own, reach - 1, real(row, reach - 1) * known);
  }
}
