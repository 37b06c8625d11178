import type { Side } from '../../model/problem';
import type { Span } from '../../model/span';
import { enlarged } from './entries';
import { literalAt, type Written } from './written';

/** A variable of the file, as it stands when asked for. Its span is its first use. */
export interface DraftColumn extends Span {
  readonly name: string;
  readonly lower: Bound;
  readonly upper: Bound;
  readonly integer: Span | null;
  readonly semiContinuous: Span | null;
}

export interface Bound extends Written {
  /** Null for a bound that no statement of the bounds section sets. */
  readonly statement: Span | null;
}

/** Offsets kept for a bound: its span, its digits and its statement's span. */
const BOUND_PLACES = 5;

/**
 * The variables, in flat arrays: with an object for each, collecting garbage took half of the time to read a large file.
 * Offsets are stored plus one, so that untouched memory means "none".
 */
export class ColumnTable {
  readonly names: string[] = [];
  readonly semiContinuous = new Map<number, Span>();
  private starts: Int32Array = new Int32Array(256);
  /** Two for each column, lower then upper. */
  private values: Float64Array = new Float64Array(512);
  private boundPlaces: Int32Array = new Int32Array(0);
  private integerPlaces: Int32Array = new Int32Array(0);

  get length(): number {
    return this.names.length;
  }

  /** Adds a continuous variable in [0, ∞). */
  add(name: string, start: number): void {
    const column = this.names.push(name) - 1;
    if (column === this.starts.length) {
      this.starts = enlarged(this.starts, 4 * column);
      this.values = enlarged(this.values, 8 * column);
    }
    this.starts[column] = start;
    this.values[2 * column + 1] = Infinity;
  }

  at(column: number): DraftColumn {
    return {
      name: this.names[column],
      ...this.span(column),
      lower: this.bound(column, 'lower'),
      upper: this.bound(column, 'upper'),
      integer: spanAt(this.integerPlaces, 2 * column),
      semiContinuous: this.semiContinuous.get(column) ?? null,
    };
  }

  span(column: number): Span {
    return { start: this.starts[column], end: this.starts[column] + this.names[column].length };
  }

  value(column: number, side: Side): number {
    return this.values[slotOf(column, side)];
  }

  isStated(column: number, side: Side): boolean {
    return offsetAt(this.boundPlaces, BOUND_PLACES * slotOf(column, side)) >= 0;
  }

  bound(column: number, side: Side): Bound {
    const first = BOUND_PLACES * slotOf(column, side);
    const [start, end, digits] = [0, 1, 2].map((k) => offsetAt(this.boundPlaces, first + k));
    return {
      ...literalAt(this.value(column, side), start, end, digits),
      statement: spanAt(this.boundPlaces, first + 3),
    };
  }

  setBound(column: number, side: Side, { value, start, end, digits }: Written, statement: Span | null = null): void {
    const first = BOUND_PLACES * slotOf(column, side);
    if (first >= this.boundPlaces.length)
      this.boundPlaces = enlarged(this.boundPlaces, BOUND_PLACES * this.values.length);
    const places = this.boundPlaces;
    this.values[slotOf(column, side)] = value;
    places[first] = start + 1;
    places[first + 1] = end + 1;
    places[first + 2] = digits + 1;
    places[first + 3] = statement ? statement.start + 1 : 0;
    places[first + 4] = statement ? statement.end + 1 : 0;
  }

  isInteger(column: number): boolean {
    return offsetAt(this.integerPlaces, 2 * column) >= 0;
  }

  /** The first place that says so is kept. */
  makeInteger(column: number, { start, end }: Span): void {
    if (this.isInteger(column)) return;
    if (2 * column >= this.integerPlaces.length) this.integerPlaces = enlarged(this.integerPlaces, this.values.length);
    this.integerPlaces[2 * column] = start + 1;
    this.integerPlaces[2 * column + 1] = end + 1;
  }
}

function slotOf(column: number, side: Side): number {
  return side === 'lower' ? 2 * column : 2 * column + 1;
}

function offsetAt(places: Int32Array, k: number): number {
  return k < places.length ? places[k] - 1 : -1;
}

function spanAt(places: Int32Array, k: number): Span | null {
  return offsetAt(places, k) < 0 ? null : { start: places[k] - 1, end: places[k + 1] - 1 };
}
