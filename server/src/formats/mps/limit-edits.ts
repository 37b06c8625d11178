import type { Side } from '../../model/problem';
import type { Edit, Span } from '../../model/span';
import { absolute, negate, parseRational, type Rational, sign, subtract, ZERO } from '../../numerics/rational';
import { fitExactly, loosenings } from '../draft/decimal';
import type { DraftColumn } from '../draft/draft';
import { type LimitEditor, sameLimit, SIDES, type Target } from '../draft/targets';
import { exactOf, isInText, type Written } from '../draft/written';
import { newlineOf } from '../text/lines';
import { EntryEdits } from './entry-edits';
import type { MpsReader, RowKind } from './reader';

/** A row's type, its RHS entry and its RANGES entry. */
interface RowSpelling {
  readonly kind: RowKind;
  readonly rhs: string;
  readonly range: string | null;
}

/** Writes new limits into an MPS file. */
export class MpsEditor implements LimitEditor {
  private readonly entries: EntryEdits;

  constructor(private readonly reader: MpsReader) {
    this.entries = new EntryEdits(reader);
  }

  move(target: Target): boolean {
    if (target.of === 'row') return this.moveRow(target);
    this.moveBounds(this.reader.draft.columns[target.index], target);
    return true;
  }

  edits(): Edit[] {
    return this.entries.edits();
  }

  private moveRow(target: Target): boolean {
    const { reader, entries } = this;
    const { name, start } = reader.draft.rows[target.index];
    const now = reader.rowEntries[target.index];
    // Where no entries fit their columns, a file that is also free MPS can overrun them.
    const spelling = this.spell(target, entries.width) ?? (reader.fixed ? null : this.spell(target, Infinity));
    if (!spelling) return false;
    if (spelling.kind !== now.kind) entries.replace({ start, end: start + 1 }, spelling.kind);
    this.setEntry('RHS', name, now.rhs, spelling.rhs);
    if (spelling.range !== null) this.setEntry('RANGES', name, now.range, spelling.range);
    return true;
  }

  private setEntry(section: 'RHS' | 'RANGES', name: string, now: Written | null, value: string): void {
    if (now ? sameLimit(exactOf(this.reader.draft.text, now), parseRational(value)) : value === '0') return;
    if (now) this.entries.replaceNumber(now, value);
    else this.entries.add(section, '', name, value);
  }

  private spell(target: Target, width: number): RowSpelling | null {
    const { lower, upper } = target;
    const { kind, range } = this.reader.rowEntries[target.index];
    const noRange = range ? '1e30' : null;
    if (lower && !upper) return { kind: 'G', rhs: this.entries.fit(lower, 'lower'), range: noRange };
    if (!lower || !upper) return { kind: 'L', rhs: upper ? this.entries.fit(upper, 'upper') : '1e30', range: noRange };
    // The RHS entry of an equality can stand for either side: best for the one that stays.
    const isUpper = kind === 'L' || (kind === 'E' && (range ? range.value < 0 : !target.moved.has('upper')));
    const [near, far] = isUpper ? (['upper', 'lower'] as const) : (['lower', 'upper'] as const);
    const ends = { lower, upper };
    return (
      this.spellRange(kind, ends, target.moved, near, width) ??
      this.spellRange(kind === 'E' ? 'E' : isUpper ? 'G' : 'L', ends, target.moved, far, width)
    );
  }

  /** With the RHS entry at side `near`. A side that does not move stays exact; one that does may loosen to fit. */
  private spellRange(
    kind: RowKind,
    ends: Record<Side, Rational>,
    moved: Set<Side>,
    near: Side,
    width: number,
  ): RowSpelling | null {
    const far = near === 'lower' ? 'upper' : 'lower';
    for (const side of moved.has(near) ? loosenings(ends[near], near) : [ends[near]]) {
      const rhs = fitExactly(side, width);
      if (rhs === null) continue;
      const distance = absolute(subtract(ends[far], side));
      for (const size of moved.has(far) ? loosenings(distance, 'upper') : [distance]) {
        const range = fitExactly(kind === 'E' && near === 'upper' ? negate(size) : size, width);
        if (range !== null) return { kind: sign(size) === 0 ? 'E' : kind, rhs, range };
      }
    }
    return null;
  }

  private moveBounds(column: DraftColumn, target: Target): void {
    const { entries } = this;
    const valueOf = (side: Side): string => (target[side] ? entries.fit(target[side], side) : '');
    const typeOf = (side: Side): string => {
      const isInteger = column.integer !== null && column.integer === column[side].statement;
      if (!target[side]) return side === 'lower' ? 'MI' : 'PL';
      return side === 'lower' ? (isInteger ? 'LI' : 'LO') : isInteger ? 'UI' : 'UP';
    };
    const rewritten = new Map<Span, Side[]>();
    for (const side of SIDES) {
      const { statement } = column[side];
      if (!statement) {
        if (target.moved.has(side) || this.defaultWouldChange(column, target, side))
          entries.add('BOUNDS', typeOf(side), column.name, valueOf(side));
      } else if (this.typeAt(statement) === typeOf(side) || !['FX', 'FR', 'BV'].includes(this.typeAt(statement))) {
        if (target.moved.has(side)) this.moveOwnEntry(column, side, statement, typeOf(side), valueOf(side));
      } else rewritten.set(statement, [...(rewritten.get(statement) ?? []), side]);
    }
    for (const [statement, sides] of rewritten) {
      if (!sides.some((side) => target.moved.has(side))) continue;
      const staysFixed =
        this.typeAt(statement) === 'FX' && sides.length === 2 && target.lower && valueOf('lower') === valueOf('upper');
      if (staysFixed) entries.replaceNumber(column.lower, valueOf('lower'));
      else
        this.rewrite(
          column,
          statement,
          sides.map((side) => [typeOf(side), valueOf(side)]),
        );
    }
  }

  private moveOwnEntry(column: DraftColumn, side: Side, statement: Span, type: string, value: string): void {
    if (column[side].digits >= 0 && value !== '') this.entries.replaceNumber(column[side], value);
    else this.rewrite(column, statement, [[type, value]]);
  }

  /** Replaces one line of BOUNDS by others. */
  private rewrite(column: DraftColumn, statement: Span, bounds: readonly (readonly string[])[]): void {
    const { entries } = this;
    const lines = bounds.map(([type, value]) => entries.line('BOUNDS', type, column.name, value));
    // MI and PL do not make an integer, so one that this line declared needs saying again.
    if (column.integer === statement && !bounds.some(([type]) => type === 'LI' || type === 'UI')) {
      lines[0] = entries.line(
        'BOUNDS',
        bounds[0][0] === 'MI' ? 'LI' : 'UI',
        column.name,
        bounds[0][0] === 'MI' ? '-1e30' : '1e30',
      );
    }
    entries.replace(statement, lines.join(newlineOf(this.reader.draft.text)).trimStart());
  }

  /** An unwritten bound depends on the other one: see `settleBounds`. */
  private defaultWouldChange(column: DraftColumn, target: Target, side: Side): boolean {
    if (isInText(column[side])) return false;
    return side === 'upper' ? column.upper.value === 1 : column.lower.value < 0 || sign(target.upper ?? ZERO) < 0;
  }

  private typeAt({ start }: Span): string {
    return this.reader.draft.text.slice(start, start + 2).toUpperCase();
  }
}
