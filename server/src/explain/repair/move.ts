import type { Limit, LimitChange } from '../../model/model';
import type { Problem, Side } from '../../model/problem';
import { compare, divide, fraction, fromNumber, times, toNumber, type Rational } from '../../numerics/rational';

/** One limit's change from the value as written. */
export interface Move extends LimitChange {
  readonly from: number;
  /** Set where an equality's other side follows, so that it stays an equality. */
  readonly isWhole: boolean;
}

/** A shift is rounded to this many significant digits. */
const SHIFT_DIGITS = 6;

/** The direction in which this side loosens. */
export function outwards(side: Side): 1 | -1 {
  return side === 'upper' ? 1 : -1;
}

/** Hard rows and exporters' helpers never move. */
export function mayMove({ rows, columns }: Problem, { of, index }: Limit): boolean {
  return of === 'row' ? !rows.hard[index] : !columns.helper[index];
}

export function isEquality({ rows, columns }: Problem, { of, index }: Limit): boolean {
  const { lower, upper } = of === 'row' ? rows : columns;
  return lower[index] === upper[index];
}

export function changesOf(moves: readonly Move[]): LimitChange[] {
  return moves.flatMap(({ of, index, side, value, isWhole }) =>
    (isWhole ? (['lower', 'upper'] as const) : [side]).map((moved) => ({ of, index, side: moved, value })),
  );
}

/** The last digit that is kept of a shift of this size. */
export function unitOf(shift: number): Rational {
  const power = Math.max(-320, Math.floor(Math.log10(Math.abs(shift))) - SHIFT_DIGITS + 1);
  return power < 0 ? fraction(1n, 10n ** BigInt(-power)) : fraction(10n ** BigInt(power));
}

/** The nearest multiple of `unit` at or beyond the value on this side, as a number whose shortest decimal is too. */
export function roundOutwards(value: Rational, side: Side, unit: Rational): number {
  const direction = outwards(side);
  const { numerator, denominator } = divide(value, unit);
  const isInside = (numerator % denominator) * BigInt(direction) > 0n;
  let rounded = toNumber(times(fraction(numerator / denominator + (isInside ? BigInt(direction) : 0n)), unit));
  while (compare(fromNumber(rounded), value) === -direction) {
    rounded += direction * Math.max(Number.EPSILON * Math.abs(rounded), Number.MIN_VALUE);
  }
  return rounded;
}
