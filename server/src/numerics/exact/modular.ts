/** The residue of an integer below 2⁵³ in magnitude, between −prime/2 and prime/2, which keeps products small. */
export function reduce(value: number, prime: number): number {
  return value - Math.floor(value / prime + 0.5) * prime;
}

/** The inverse of a nonzero residue, by the extended Euclidean algorithm. */
export function invert(value: number, prime: number): number {
  let [remainder, nextRemainder, factor, nextFactor] = [prime, value < 0 ? value + prime : value, 0, 1];
  while (nextRemainder !== 0) {
    const quotient = Math.floor(remainder / nextRemainder);
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return reduce(factor, prime);
}

export function primeBelow(limit: number): number {
  for (let candidate = 2 * Math.floor(limit / 2) - 1; ; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) return candidate;
  }
}

/** The digits of an integer in base `prime`, lowest first, each between −prime/2 and prime/2. */
export function digitsOf(value: bigint, prime: number): number[] {
  const digits: number[] = [];
  let rest = value;
  while (!Number.isSafeInteger(2 * Number(rest))) {
    const digit = reduce(Number(rest % BigInt(prime)), prime);
    digits.push(digit);
    rest = (rest - BigInt(digit)) / BigInt(prime);
  }
  for (let small = Number(rest); small !== 0;) {
    const digit = reduce(small, prime);
    digits.push(digit);
    small = (small - digit) / prime;
  }
  return digits;
}
