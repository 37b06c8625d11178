import type { Span } from './span';

/** constant + Σ coefficients[k]·x[columns[k]] + Σ terms. A column occurs at most once in `columns`. */
export interface Expression {
  readonly constant: number;
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly terms: readonly Term[];
}

/** scale·atom. Each term of a valid model is convex or concave on its own, as its place requires. */
export interface Term {
  readonly scale: number;
  readonly atom: Atom;
  readonly span: Span;
}

export type Atom =
  | QuadraticForm
  | { readonly kind: 'exp' | 'log' | 'abs' | 'xlogx'; readonly argument: Expression }
  /** Also `sqrt` (exponent ½) and `1/x` (−1). Unless the exponent is a positive integer, the domain is argument ≥ 0. */
  | { readonly kind: 'power'; readonly argument: Expression; readonly exponent: number }
  /** `norm` is the Euclidean norm of its arguments. */
  | { readonly kind: 'max' | 'min' | 'norm'; readonly arguments: readonly Expression[] };

/** Σ values[k]·x[first[k]]·x[second[k]], with no half. Each pair occurs once, with first[k] ≤ second[k]. */
export interface QuadraticForm {
  readonly kind: 'quadratic';
  readonly first: readonly number[];
  readonly second: readonly number[];
  readonly values: readonly number[];
}

export function evaluate(expression: Expression, x: ArrayLike<number>): number {
  let sum = expression.constant + evaluateTerms(expression.terms, x);
  for (let k = 0; k < expression.columns.length; k++) sum += expression.coefficients[k] * x[expression.columns[k]];
  return sum;
}

/** NaN or infinite where x lies outside a term's domain. */
export function evaluateTerms(terms: readonly Term[], x: ArrayLike<number>): number {
  let sum = 0;
  for (const { scale, atom } of terms) sum += scale * evaluateAtom(atom, x);
  return sum;
}

export function evaluateAtom(atom: Atom, x: ArrayLike<number>): number {
  switch (atom.kind) {
    case 'quadratic':
      return atom.values.reduce((sum, value, k) => sum + value * x[atom.first[k]] * x[atom.second[k]], 0);
    case 'exp':
    case 'log':
    case 'abs':
      return Math[atom.kind](evaluate(atom.argument, x));
    case 'xlogx': {
      const value = evaluate(atom.argument, x);
      return value === 0 ? 0 : value * Math.log(value);
    }
    case 'power':
      return evaluate(atom.argument, x) ** atom.exponent;
    case 'max':
      return atom.arguments.reduce((best, argument) => Math.max(best, evaluate(argument, x)), -Infinity);
    case 'min':
      return atom.arguments.reduce((best, argument) => Math.min(best, evaluate(argument, x)), Infinity);
    case 'norm':
      return Math.sqrt(atom.arguments.reduce((sum, argument) => sum + evaluate(argument, x) ** 2, 0));
  }
}
