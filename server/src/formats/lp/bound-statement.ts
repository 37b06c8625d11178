import type { Side } from '../../model/problem';
import type { Rational } from '../../numerics/rational';
import { decimalText } from '../draft/decimal';
import { sameLimit } from '../draft/targets';

/** A line of the Bounds section that states both bounds. Null is infinite. */
export function boundStatement(name: string, lower: Rational | null, upper: Rational | null): string {
  if (!lower && !upper) return `${name} free`;
  if (lower && sameLimit(lower, upper)) return `${name} = ${decimalText(lower)}`;
  if (lower && !upper) return `${name} >= ${decimalText(lower)}`;
  return `${boundValue(lower, 'lower')} <= ${name} <= ${boundValue(upper, 'upper')}`;
}

export function boundValue(limit: Rational | null, side: Side): string {
  return limit ? decimalText(limit) : side === 'lower' ? '-inf' : '+inf';
}
