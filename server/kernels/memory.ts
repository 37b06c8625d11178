// AssemblyScript. The arrays of one factor, as addresses that numerics/ldl/factor.ts lays out in this order.
// symbolic.ts and factor.ts there say what each holds.

export const ORDER = 0;
export const FIRST = 1;
export const SUPERNODE_OF = 2;
export const ROW_START = 3;
export const ROWS = 4;
export const OFFSET = 5;
/** Where each row of the current panel starts, less its first column. */
export const PLACE = 6;
/** Lists of the finished panels whose next update goes to a given one, and the row at which that update starts. */
export const FIRST_WAITING = 7;
export const NEXT_WAITING = 8;
export const NEXT_ROW = 9;
export const PANELS = 10;
export const PIVOTS = 11;
/** The magnitudes summed into each pivot. */
export const PIVOT_TERMS = 12;
export const VECTOR = 13;
export const SCRATCH = 14;

/** The addresses are a table at the start of memory. */
export function address(array: i32): usize {
  return load<usize>((<usize>array) << 2);
}

export function int(base: usize, index: i32): i32 {
  return load<i32>(base + ((<usize>index) << 2));
}

export function setInt(base: usize, index: i32, value: i32): void {
  store<i32>(base + ((<usize>index) << 2), value);
}

export function at(base: usize, index: i32): usize {
  return base + ((<usize>index) << 3);
}

export function real(base: usize, index: i32): f64 {
  return load<f64>(at(base, index));
}

export function setReal(base: usize, index: i32, value: f64): void {
  store<f64>(at(base, index), value);
}

export function subtract(base: usize, index: i32, value: f64): void {
  setReal(base, index, real(base, index) - value);
}
