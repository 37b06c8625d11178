import type { Term } from '../../model/expression';

/** constant + Σ linear·x + Σ products, with first ≤ second in each product. */
export interface Polynomial {
  constant: number;
  readonly linear: Map<number, number>;
  readonly products: Product[];
}

export interface Product {
  readonly first: number;
  readonly second: number;
  value: number;
}

/** Whether LP and MPS can hold the term: it is a quadratic form, or the square of a linear expression. */
export function isQuadratic({ atom }: Term): boolean {
  return (
    atom.kind === 'quadratic' || (atom.kind === 'power' && atom.exponent === 2 && atom.argument.terms.length === 0)
  );
}

/** Multiplies out the terms that are quadratic. */
export function expand(terms: readonly Term[]): Polynomial {
  const sum: Polynomial = { constant: 0, linear: new Map(), products: [] };
  const byPair = new Map<string, Product>();
  const addProduct = (a: number, b: number, value: number): void => {
    const [first, second] = [Math.min(a, b), Math.max(a, b)];
    const product = byPair.get(`${first} ${second}`) ?? { first, second, value: 0 };
    if (byPair.size < byPair.set(`${first} ${second}`, product).size) sum.products.push(product);
    product.value += value;
  };
  for (const { scale, atom } of terms.filter(isQuadratic)) {
    if (atom.kind === 'quadratic')
      atom.values.forEach((value, k) => addProduct(atom.first[k], atom.second[k], scale * value));
    if (atom.kind !== 'power') continue;
    const { constant, columns, coefficients } = atom.argument;
    sum.constant += scale * constant * constant;
    columns.forEach((column, k) => {
      if (constant !== 0)
        sum.linear.set(column, (sum.linear.get(column) ?? 0) + 2 * scale * constant * coefficients[k]);
      columns.forEach((other, l) => addProduct(column, other, scale * coefficients[k] * coefficients[l]));
    });
  }
  return sum;
}
