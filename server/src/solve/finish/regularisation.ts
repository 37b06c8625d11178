import type { Precision } from './newton-system';

const FIRST = 1e-10;
const LEAST: Record<Precision, number> = { double: 1e-20, 'double-double': 1e-30 };
const MOST = 1e-6;
/** Relative residuals of a Newton solve: below the first there is accuracy to spare, and above the second it is spoilt. */
const ACCURATE = 1e-7;
const SPOILT = 1e-3;

/**
 * The proximal term ρ that keeps the Newton matrix quasi-definite, in the program's units. It slows every direction
 * whose curvature is below it, so it falls for as long as the factorisation can bear that.
 */
export class Regularisation {
  value = FIRST;
  private floor: number;

  constructor(precision: Precision) {
    this.floor = LEAST[precision];
  }

  /** Adapts to a solve's residual. True if that solve should be repeated with the larger ρ now set. */
  rejects(error: number): boolean {
    if (error < ACCURATE) this.value = Math.max(this.floor, this.value / 5);
    if (error < SPOILT || this.value >= MOST) return false;
    this.floor = Math.min(FIRST, 10 * this.value);
    this.value = Math.min(MOST, 100 * this.value);
    return true;
  }
}
