import type { Deadline } from '../deadline';
import { bitLength, largestMagnitude, magnitude } from './integers';

/**
 * Turns the p-adic digits of a rational vector into the integer vector of the same direction (Wang's rational
 * reconstruction, with a shared denominator). `digits[t][j]` is digit t of entry j. Null if more digits are needed.
 *
 * The answer is small enough that an equation whose coefficients sum to at most `norm` in magnitude, and that holds
 * modulo pᵗ, holds exactly.
 */
export function reconstructVector(
  digits: readonly Int32Array[],
  prime: number,
  norm: bigint,
  deadline: Deadline,
): bigint[] | null {
  const modulus = BigInt(prime) ** BigInt(digits.length);
  const half = modulus / 2n;
  const bound = 1n << BigInt(Math.max(0, bitLength(modulus) / 2 - 6));
  const squares = [BigInt(prime) ** 2n];
  while (2 << squares.length < digits.length) squares.push(squares[squares.length - 1] ** 2n);

  let vector: bigint[] = [];
  let denominator = 1n;
  // Entry −1 mixes all the others, so that its denominator is nearly always the whole of theirs.
  for (let j = -1; j < digits[0].length; j++) {
    if (j % 32 === 31 && deadline.expired) return null;
    const own = digits.map((layer) => (j >= 0 ? layer[j] : mixtureOf(layer)));
    let entry = (assemble(own, prime, squares) * denominator) % modulus;
    if (magnitude(entry) > half) entry += entry < 0n ? modulus : -modulus;
    if (magnitude(entry) > bound) {
      const [numerator, factor] = smallFraction(entry < 0n ? entry + modulus : entry, modulus, bound, deadline);
      denominator *= factor;
      if (denominator > bound || magnitude(numerator) > bound) return null;
      vector = vector.map((earlier) => earlier * factor);
      entry = numerator;
    }
    if (j >= 0) vector.push(entry);
  }
  return largestMagnitude(vector) * norm < half ? vector : null;
}

function mixtureOf(layer: Int32Array): number {
  let sum = 0;
  for (let j = 0; j < layer.length; j++) sum += (1 + (j % 7)) * layer[j];
  return sum;
}

/** Σ digits[t]·primeᵗ, merged in pairs so that the long products are few. */
function assemble(digits: readonly number[], prime: number, squares: readonly bigint[]): bigint {
  const parts: bigint[] = [];
  for (let t = 0; t < digits.length; t += 2) {
    const [low, high] = [digits[t], digits[t + 1] ?? 0];
    parts.push(Math.abs(high) < prime ? BigInt(low + prime * high) : BigInt(low) + BigInt(prime) * BigInt(high));
  }
  for (let level = 0, count = parts.length; count > 1; level++, count = Math.ceil(count / 2)) {
    for (let k = 0; k < count; k += 2)
      parts[k / 2] = k + 1 < count ? parts[k] + parts[k + 1] * squares[level] : parts[k];
  }
  return parts[0];
}

/** [n, d] with n ≡ d·residue and d > 0: the first step of Euclid's algorithm at which |n| ≤ bound, given the time. */
function smallFraction(residue: bigint, modulus: bigint, bound: bigint, deadline: Deadline): [bigint, bigint] {
  let [previous, remainder, previousFactor, factor] = [modulus, residue, 0n, 1n];
  for (let step = 1; remainder > bound && (step % 256 !== 0 || !deadline.expired); step++) {
    const quotient = previous / remainder;
    [previous, remainder] = [remainder, previous - quotient * remainder];
    [previousFactor, factor] = [factor, previousFactor - quotient * factor];
  }
  return factor < 0n ? [-remainder, -factor] : [remainder, factor];
}
