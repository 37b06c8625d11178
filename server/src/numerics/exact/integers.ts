import { gcd, type Rational } from '../rational';

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function largestMagnitude(values: readonly bigint[]): bigint {
  return values.reduce((largest, value) => (magnitude(value) > largest ? magnitude(value) : largest), 0n);
}

/** The number of binary digits, rounded up to a multiple of four. */
export function bitLength(value: bigint): number {
  return 4 * magnitude(value).toString(16).length;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : a * (b / gcd(a, b));
}

/** The fractions times their least common denominator. */
export function clearDenominators(values: readonly Rational[]): bigint[] {
  const common = values.reduce((multiple, value) => lcm(multiple, value.denominator), 1n);
  return values.map(({ numerator, denominator }) =>
    denominator === common ? numerator : numerator * (common / denominator),
  );
}

/**
 * A sum of long integers times short fractions. It is not kept in lowest terms, because one gcd of long numbers costs
 * more than thousands of such products.
 */
export class ExactSum {
  numerator = 0n;
  denominator = 1n;

  add(factor: bigint, { numerator, denominator }: Rational): void {
    if (denominator === this.denominator) {
      this.numerator += factor * numerator;
      return;
    }
    const common = lcm(this.denominator, denominator);
    if (common !== this.denominator) this.numerator *= common / this.denominator;
    this.numerator += factor * (numerator * (common / denominator));
    this.denominator = common;
  }
}
