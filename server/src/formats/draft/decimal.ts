import type { Side } from '../../model/problem';
import { formatRational, fraction, type Rational, times, toNumber } from '../../numerics/rational';

/** A finite decimal as sign, digits without zeros at either end, and the power of ten of the last digit. */
interface Digits {
  readonly sign: string;
  readonly digits: string;
  readonly power: number;
}

/** The value in full, as JavaScript would print it. One with no finite expansion becomes its nearest double. */
export function decimalText(value: Rational): string {
  const plain = formatRational(value);
  if (plain.includes('/')) return String(toNumber(value));
  if (plain.length < 8) return plain;
  const parts = digitsOf(plain);
  const exponent = parts.power + parts.digits.length - 1;
  return exponent < -6 || exponent > 20 ? scientific(parts) : plain;
}

/** The value in at most `width` characters, in any spelling that MPS allows, or null if it needs more. */
export function fitExactly(value: Rational, width: number): string | null {
  const usual = decimalText(value);
  if (usual.length <= width) return usual;
  const parts = digitsOf(formatRational(value));
  const spellings = [
    formatRational(value).replace(/^(-?)0\./, '$1.'),
    scientific(parts),
    `${parts.sign}${parts.digits}e${parts.power}`,
  ];
  return spellings.find((spelling) => spelling.length <= width) ?? null;
}

/** The value, then its roundings to ever fewer digits, each one loosening `side`. */
export function* loosenings(value: Rational, side: Side): Generator<Rational> {
  yield value;
  const { digits, power } = digitsOf(formatRational(value));
  for (let dropped = Math.max(1, digits.length - 17); dropped < digits.length; dropped++) {
    const scale = 10n ** BigInt(Math.abs(power + dropped));
    const unit = power + dropped < 0 ? fraction(1n, scale) : fraction(scale);
    const truncated = (value.numerator * unit.denominator) / (value.denominator * unit.numerator);
    const isAwayFromZero = (side === 'upper') === value.numerator > 0n;
    yield times(fraction(truncated + (isAwayFromZero ? (side === 'upper' ? 1n : -1n) : 0n)), unit);
  }
}

function digitsOf(plain: string): Digits {
  const [whole, decimals = ''] = plain.replace('-', '').split('.');
  const all = (whole + decimals).replace(/^0+/, '');
  let length = all.length;
  while (all[length - 1] === '0') length--;
  return {
    sign: plain.startsWith('-') ? '-' : '',
    digits: all.slice(0, length),
    power: all.length - length - decimals.length,
  };
}

function scientific({ sign, digits, power }: Digits): string {
  return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${power + digits.length - 1}`;
}
