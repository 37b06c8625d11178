import type { Model } from '../model/model';
import type { Span } from '../model/span';
import type { Member } from '../report/conflict';
import type { Shift } from '../report/violation';
import { touches } from './span';

/** The member that a conflict is reported on: the row that gives most, or else one that is written down. */
export function leadingMember(members: readonly Member[], shifts: readonly Shift[]): Member | undefined {
  const shares = new Map(shifts.map(({ row, share }) => [row, share]));
  // Rounded, so that the first of several equal shares leads, whatever their noise.
  const rank = ({ kind, index, isImplicit }: Member): number =>
    kind === 'row' ? Math.round(1000 * (shares.get(index) ?? 0)) : -1 - Number(isImplicit);
  return members.reduce((best, member) => (rank(member) > rank(best) ? member : best), members[0]);
}

/** A row of up to this many characters is underlined whole, and a longer one only by its name. */
const MAX_UNDERLINE = 300;

export function rowAnchor({ source }: Model, row: number): Span {
  const statement = source.row(row);
  return statement.end - statement.start <= MAX_UNDERLINE ? statement : source.rowName(row);
}

export function memberAnchor(model: Model, { kind, index, span }: Member): Span {
  return kind === 'row' ? rowAnchor(model, index) : span;
}

/** An implicit bound has no text of its own, and the place that stands in for it belongs to some row. */
export function isSelected({ span, origins, isImplicit }: Member, selection: Span): boolean {
  return !isImplicit && [span, ...origins].some((place) => touches(place, selection));
}
