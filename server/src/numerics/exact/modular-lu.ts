import type { Deadline } from '../deadline';
import type { SparseMatrix } from '../sparse';
import { invert, reduce } from './modular';

/** One elimination step: `equation` determines `unknown`, and was subtracted from each target, times its factor. */
export interface Pivot {
  readonly equation: number;
  readonly unknown: number;
  readonly inverse: number;
  /** The rest of the equation: a row of U. */
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** A column of L. */
  readonly targets: Int32Array;
  readonly factors: Float64Array;
}

/**
 * Sparse Gaussian elimination modulo a prime, of a matrix of any shape. There is one pivot for each unit of rank.
 * Null if time runs out.
 */
export function factorModulo(matrix: SparseMatrix, prime: number, deadline: Deadline): Pivot[] | null {
  const active = new ActiveMatrix(matrix, prime);
  const pivots: Pivot[] = [];
  for (let choice = active.choosePivot(); choice; choice = active.choosePivot()) {
    if (pivots.length % 16 === 15 && deadline.expired) return null;
    pivots.push(active.eliminate(choice.equation, choice.unknown));
  }
  return pivots;
}

/**
 * Sets the pivot unknowns in x so that the pivot equations equal `right` modulo the prime, given x's other entries.
 * Overwrites `right`. Sums are reduced only at their end, so (unknowns + 1)·prime²/4 must stay below 2⁵³.
 */
export function solveModulo(pivots: readonly Pivot[], prime: number, right: Float64Array, x: Float64Array): void {
  for (const { equation, targets, factors } of pivots) {
    const value = (right[equation] = reduce(right[equation], prime));
    if (value !== 0) for (let k = 0; k < targets.length; k++) right[targets[k]] -= factors[k] * value;
  }
  for (let step = pivots.length - 1; step >= 0; step--) {
    const { equation, unknown, inverse, index, value } = pivots[step];
    let sum = right[equation];
    for (let k = 0; k < index.length; k++) sum -= value[k] * x[index[k]];
    x[unknown] = reduce(reduce(sum, prime) * inverse, prime);
  }
}

interface Equation {
  readonly index: number[];
  readonly value: number[];
}

/** The part of the matrix that is still to be eliminated. Any nonzero is a stable pivot, so only fill guides the order. */
class ActiveMatrix {
  private readonly equations: Equation[] = [];
  /** By unknown: the equations that hold it or once did, and how many still do. */
  private readonly holders: number[][];
  private readonly counts: Int32Array;
  /** Queues whose entries may be out of date: equations by length, and unknowns that one equation holds. */
  private readonly byLength: number[][] = [];
  private readonly singletons: number[] = [];
  private shortest = 1;
  /** The pivot equation spread out by unknown, and the last subtraction that met each unknown. */
  private readonly spread: Float64Array;
  private readonly metIn: Int32Array;
  private subtractions = 0;

  constructor(
    { rows, columns, start, index, value }: SparseMatrix,
    private readonly prime: number,
  ) {
    this.holders = Array.from({ length: columns }, () => []);
    this.counts = new Int32Array(columns);
    this.spread = new Float64Array(columns);
    this.metIn = new Int32Array(columns);
    for (let i = 0; i < rows; i++) {
      this.equations.push({ index: [], value: [] });
      for (let k = start[i]; k < start[i + 1]; k++) if (value[k] !== 0) this.append(i, index[k], value[k]);
      this.enqueue(i);
    }
    for (let j = 0; j < columns; j++) if (this.counts[j] === 1) this.singletons.push(j);
  }

  /** An unknown that one equation holds, or else the rarest unknown of the shortest equation. */
  choosePivot(): { equation: number; unknown: number } | null {
    const { equations, counts } = this;
    for (let next = this.singletons.pop(); next !== undefined; next = this.singletons.pop()) {
      const unknown = next;
      const equation = this.holders[unknown].find((i) => equations[i].index.includes(unknown));
      if (equation !== undefined) return { equation, unknown };
    }
    while (this.shortest < this.byLength.length) {
      const equation = this.byLength[this.shortest]?.pop();
      if (equation === undefined) this.shortest++;
      else if (equations[equation].index.length === this.shortest) {
        return { equation, unknown: equations[equation].index.reduce((a, b) => (counts[b] < counts[a] ? b : a)) };
      }
    }
    return null;
  }

  eliminate(equation: number, unknown: number): Pivot {
    const inverse = invert(this.take(equation, unknown), this.prime);
    const { index, value } = this.equations[equation];
    this.equations[equation] = { index: [], value: [] };
    index.forEach((j, k) => (this.spread[j] = value[k]));
    const targets: number[] = [];
    const factors: number[] = [];
    for (const target of this.holders[unknown]) {
      const factor = reduce(this.take(target, unknown) * inverse, this.prime);
      if (factor === 0) continue;
      this.subtract(target, factor, index);
      targets.push(target);
      factors.push(factor);
    }
    for (const j of index) {
      this.spread[j] = 0;
      this.release(j);
    }
    const upper = { index: new Int32Array(index), value: new Float64Array(value) };
    const lower = { targets: new Int32Array(targets), factors: new Float64Array(factors) };
    return { equation, unknown, inverse, ...upper, ...lower };
  }

  /** target ← target − factor·(the pivot equation, whose unknowns are given) */
  private subtract(target: number, factor: number, unknowns: readonly number[]): void {
    const { spread, metIn, prime } = this;
    const { index, value } = this.equations[target];
    const stamp = ++this.subtractions;
    let kept = 0;
    for (let k = 0; k < index.length; k++) {
      const j = index[k];
      const entry = spread[j] === 0 ? value[k] : reduce(value[k] - factor * spread[j], prime);
      metIn[j] = stamp;
      if (entry === 0) this.release(j);
      else {
        index[kept] = j;
        value[kept++] = entry;
      }
    }
    if (kept < index.length) index.length = value.length = kept;
    for (const j of unknowns) if (metIn[j] !== stamp) this.append(target, j, reduce(-factor * spread[j], prime));
    this.enqueue(target);
  }

  /** Removes an entry and returns it, or 0 if there is none. */
  private take(equation: number, unknown: number): number {
    const { index, value } = this.equations[equation];
    const position = index.indexOf(unknown);
    if (position < 0) return 0;
    const entry = value[position];
    index[position] = index[index.length - 1];
    value[position] = value[value.length - 1];
    index.pop();
    value.pop();
    return entry;
  }

  private append(equation: number, unknown: number, entry: number): void {
    this.equations[equation].index.push(unknown);
    this.equations[equation].value.push(entry);
    this.holders[unknown].push(equation);
    this.counts[unknown]++;
  }

  private release(unknown: number): void {
    if (--this.counts[unknown] === 1) this.singletons.push(unknown);
  }

  private enqueue(equation: number): void {
    const { length } = this.equations[equation].index;
    if (length === 0) return;
    (this.byLength[length] ??= []).push(equation);
    this.shortest = Math.min(this.shortest, length);
  }
}
