import type { Side } from '../../model/problem';
import type { Span } from '../../model/span';
import { IntegerList, SpanList, WrittenList } from './flat';
import type { Written } from './written';

/** A variable of the file, as it stands when asked for. */
export interface DraftColumn {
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

export class ColumnTable {
  readonly names: string[] = [];
  readonly lower = new WrittenList(0);
  readonly upper = new WrittenList(Infinity);
  readonly statements: Readonly<Record<Side, SpanList>> = { lower: new SpanList(), upper: new SpanList() };
  readonly integers = new SpanList();
  readonly semiContinuous = new Map<number, Span>();
  private readonly starts = new IntegerList();

  get length(): number {
    return this.names.length;
  }

  /** Adds a continuous variable in [0, ∞). */
  add(name: string, start: number): void {
    this.starts.set(this.names.push(name) - 1, start);
  }

  at(column: number): DraftColumn {
    const bound = (side: Side): Bound => ({ ...this[side].get(column), statement: this.statements[side].get(column) });
    return {
      name: this.names[column],
      lower: bound('lower'),
      upper: bound('upper'),
      integer: this.integers.get(column),
      semiContinuous: this.semiContinuous.get(column) ?? null,
    };
  }

  /** The variable's first use. */
  span(column: number): Span {
    const start = this.starts.get(column);
    return { start, end: start + this.names[column].length };
  }

  setBound(column: number, side: Side, bound: Written, statement: Span | null = null): void {
    this[side].set(column, bound);
    this.statements[side].set(column, statement ? statement.start : -1, statement ? statement.end : -1);
  }

  /** The first place that says so is kept. */
  makeInteger(column: number, { start, end }: Span): void {
    if (!this.integers.has(column)) this.integers.set(column, start, end);
  }
}
