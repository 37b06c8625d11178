/** Stands for infinity where a zero factor must give zero. */
export const HUGE = 1e250;

/** Lower and upper ends side by side, at 2k and 2k + 1, so that a sign can pick one without a branch. */
export function interleave({ lower, upper }: { lower: Float64Array; upper: Float64Array }): Float64Array {
  const ends = new Float64Array(2 * lower.length);
  for (let k = 0; k < lower.length; k++) {
    ends[2 * k] = Math.max(lower[k], -HUGE);
    ends[2 * k + 1] = Math.min(upper[k], HUGE);
  }
  return ends;
}
