import type { Atom, Expression, QuadraticForm } from './expression';
import { definitenessOf } from './semidefinite';

/** Either end may be infinite. */
export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

type Bounds = ArrayLike<number>;

/** Contains, to within rounding, every value that the expression takes inside the bounds and its terms' domains. */
export function rangeOf(expression: Expression, lower: Bounds, upper: Bounds): Interval {
  const { constant, columns, coefficients, terms } = expression;
  return sum([
    { lower: constant, upper: constant },
    ...columns.map((column, k) => scaled({ lower: lower[column], upper: upper[column] }, coefficients[k])),
    ...terms.map(({ scale, atom }) => scaled(rangeOfAtom(atom, lower, upper), scale)),
  ]);
}

function rangeOfAtom(atom: Atom, lower: Bounds, upper: Bounds): Interval {
  if (atom.kind === 'quadratic') return rangeOfForm(atom, lower, upper);
  if ('arguments' in atom) {
    const ranges = atom.arguments.map((argument) => rangeOf(argument, lower, upper));
    if (atom.kind === 'norm') return image(sum(ranges.map((range) => power(range, 2))), Math.sqrt);
    const pick = Math[atom.kind];
    return ranges.reduce((a, b) => ({ lower: pick(a.lower, b.lower), upper: pick(a.upper, b.upper) }));
  }
  const range = rangeOf(atom.argument, lower, upper);
  switch (atom.kind) {
    case 'exp':
      return image(range, Math.exp);
    case 'log':
      return image(nonnegativePart(range), Math.log);
    case 'abs':
      return magnitude(range);
    case 'power':
      return power(range, atom.exponent);
    case 'xlogx': {
      const ends = image(nonnegativePart(range), (value) => product(value, Math.log(value)));
      return range.lower < 1 / Math.E && 1 / Math.E < range.upper ? { lower: -1 / Math.E, upper: ends.upper } : ends;
    }
  }
}

function rangeOfForm(form: QuadraticForm, lower: Bounds, upper: Bounds): Interval {
  const range = sum(
    form.values.map((value, k) => {
      const [i, j] = [form.first[k], form.second[k]];
      if (i === j) return scaled(power({ lower: lower[i], upper: upper[i] }, 2), value);
      const corners = [lower[i], upper[i]].flatMap((end) => [product(end, lower[j]), product(end, upper[j])]);
      return scaled({ lower: Math.min(...corners), upper: Math.max(...corners) }, value);
    }),
  );
  const definiteness = definitenessOf(form);
  if (definiteness === 'convex') return nonnegativePart(range);
  return definiteness === 'concave' ? image(range, (value) => Math.min(value, 0)) : range;
}

function power(range: Interval, exponent: number): Interval {
  const raise = (value: number): number => value ** exponent;
  if (!Number.isInteger(exponent) || exponent < 0) return image(nonnegativePart(range), raise);
  return image(exponent % 2 === 0 ? magnitude(range) : range, raise);
}

function magnitude(range: Interval): Interval {
  const ends = image(range, Math.abs);
  return range.lower < 0 && range.upper > 0 ? { lower: 0, upper: ends.upper } : ends;
}

function nonnegativePart(range: Interval): Interval {
  return image(range, (value) => Math.max(value, 0));
}

/** The image under a monotone function. */
function image({ lower, upper }: Interval, map: (value: number) => number): Interval {
  const [a, b] = [map(lower), map(upper)];
  return { lower: Math.min(a, b), upper: Math.max(a, b) };
}

function scaled(range: Interval, factor: number): Interval {
  return image(range, (value) => product(value, factor));
}

/** An infinite end stands for large finite values, so zero times it is zero. */
function product(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

function sum(ranges: readonly Interval[]): Interval {
  return { lower: sumOfEnds(ranges, 'lower'), upper: sumOfEnds(ranges, 'upper') };
}

/** A sum that cancels to within rounding is zero, so that 0.3 − 0.1·x is nonnegative for x ≤ 3. */
function sumOfEnds(ranges: readonly Interval[], end: keyof Interval): number {
  let [total, size] = [0, 0];
  for (const range of ranges) {
    total += range[end];
    size += Math.abs(range[end]);
  }
  if (Number.isNaN(total)) return end === 'lower' ? -Infinity : Infinity;
  return Math.abs(total) < 2 * Number.EPSILON * size ? 0 : total;
}
