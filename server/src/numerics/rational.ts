/** An exact fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export const ZERO: Rational = { numerator: 0n, denominator: 1n };
export const ONE: Rational = { numerator: 1n, denominator: 1n };

/** Beyond this power of ten, a short text would stand for a huge integer. */
export const MAX_EXPONENT = 400;

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export function fraction(numerator: bigint, denominator: bigint = 1n): Rational {
  if (denominator === 1n) return { numerator, denominator };
  const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function add(a: Rational, b: Rational): Rational {
  if (a.denominator === b.denominator) return fraction(a.numerator + b.numerator, a.denominator);
  return fraction(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function negate(a: Rational): Rational {
  return { numerator: -a.numerator, denominator: a.denominator };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function times(a: Rational, b: Rational): Rational {
  return fraction(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function divide(a: Rational, b: Rational): Rational {
  return fraction(a.numerator * b.denominator, a.denominator * b.numerator);
}

export function sign(a: Rational): -1 | 0 | 1 {
  return a.numerator > 0n ? 1 : a.numerator < 0n ? -1 : 0;
}

export function absolute(a: Rational): Rational {
  return a.numerator < 0n ? negate(a) : a;
}

export function compare(a: Rational, b: Rational): -1 | 0 | 1 {
  return sign({ numerator: a.numerator * b.denominator - b.numerator * a.denominator, denominator: 1n });
}

/** Reads an integer, a decimal with an optional `e` or `d` exponent, or `p/q`. Null for anything else. */
export function parseRational(text: string): Rational | null {
  const quotient = /^([+-]?\d+)\/(\d+)$/.exec(text);
  if (quotient) return BigInt(quotient[2]) === 0n ? null : fraction(BigInt(quotient[1]), BigInt(quotient[2]));
  const decimal = /^([+-]?)(\d*)(?:\.(\d*))?(?:[ed]([+-]?\d+))?$/i.exec(text);
  if (!decimal) return null;
  const [, signText, whole, decimals = '', exponent = '0'] = decimal;
  if (whole + decimals === '' || Math.abs(Number(exponent)) > MAX_EXPONENT) return null;
  const digits = BigInt(signText + whole + decimals);
  const power = Number(exponent) - decimals.length;
  return power >= 0 ? fraction(digits * 10n ** BigInt(power)) : fraction(digits, 10n ** BigInt(-power));
}

/** The shortest decimal that reads back as this finite number: 0.1 gives 1/10. */
export function fromNumber(value: number): Rational {
  const exact = parseRational(String(value));
  if (!exact) throw new RangeError(`${value} is not finite`);
  return exact;
}

/** The value to within one unit in the last place, however long its numerator and denominator are. */
export function toNumber({ numerator, denominator }: Rational): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  const shift = 25 - Math.floor((numerator.toString(16).length - denominator.toString(16).length) * Math.log10(16));
  const power = 10n ** BigInt(Math.abs(shift));
  return Number(`${shift >= 0 ? (numerator * power) / denominator : numerator / (denominator * power)}e${-shift}`);
}

/** An integer, a decimal where one is exact, or else `p/q`. */
export function formatRational({ numerator, denominator }: Rational): string {
  if (denominator === 1n) return String(numerator);
  let [rest, twos, fives] = [denominator, 0, 0];
  for (; rest % 2n === 0n; rest /= 2n) twos++;
  for (; rest % 5n === 0n; rest /= 5n) fives++;
  if (rest !== 1n) return `${numerator}/${denominator}`;
  const places = Math.max(twos, fives);
  const magnitude = numerator < 0n ? -numerator : numerator;
  const digits = String((magnitude * 10n ** BigInt(places)) / denominator).padStart(places + 1, '0');
  return `${numerator < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
