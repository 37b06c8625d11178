import assert from 'node:assert/strict';
import fc from 'fast-check';
import { evaluate, evaluateAtom } from '../../server/src/model/expression';
import { definitenessOf, squareRootsOf } from '../../server/src/model/semidefinite';

/** The form with these [i, j, value] entries; repeated pairs add up. */
function formOf(entries) {
  const sums = new Map();
  for (const [i, j, value] of entries) {
    const key = `${Math.min(i, j)} ${Math.max(i, j)}`;
    sums.set(key, (sums.get(key) ?? 0) + value);
  }
  const pairs = [...sums.keys()].map((key) => key.split(' ').map(Number));
  const [first, second] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  return { kind: 'quadratic', first, second, values: [...sums.values()] };
}

const twoByTwo = (a, b, c) =>
  definitenessOf({ kind: 'quadratic', first: [0, 0, 1], second: [0, 1, 1], values: [a, b, c] });
const square = (vector, weight = 1) => vector.flatMap((a, i) => vector.map((b, j) => [i, j, weight * a * b]));

/** Σ (xᵢ − xⱼ)² over the edges of a grid, which is singular. */
function gridEntries(side) {
  const entries = [];
  for (let i = 0; i < side * side; i++) {
    for (const j of [(i + 1) % side ? i + 1 : Infinity, i + side]) {
      if (j < side * side) entries.push([i, i, 1], [j, j, 1], [i, j, -2]);
    }
  }
  return entries;
}

describe('the semidefiniteness test', () => {
  it('tells the four kinds of two-variable form apart', () => {
    assert.equal(twoByTwo(2, 2, 2), 'convex');
    assert.equal(twoByTwo(-2, 2, -2), 'concave');
    assert.equal(twoByTwo(1, 3, 1), 'indefinite');
    assert.equal(twoByTwo(1, 0, -1), 'indefinite');
  });

  it('accepts singular forms, and rejects their near neighbours', () => {
    assert.equal(twoByTwo(1, -2, 1), 'convex');
    assert.equal(twoByTwo(1 / 9, -2 / 3, 1), 'convex');
    assert.equal(twoByTwo(1e-20, -2, 1e20), 'convex');
    assert.equal(twoByTwo(1, -2.0000000000001, 1), 'indefinite');
    assert.equal(twoByTwo(1e20, 1e-20, 0), 'indefinite');
  });

  it('decides sparse forms of 10,000 variables', () => {
    assert.equal(definitenessOf(formOf(gridEntries(100))), 'convex');
    assert.equal(definitenessOf(formOf([...gridEntries(100), [5050, 5050, -1e-6]])), 'indefinite');
  });

  const vectors = fc.array(fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 8, maxLength: 8 }), {
    minLength: 1,
    maxLength: 10,
  });

  it('accepts every sum of squares, and finds its roots', () => {
    const property = fc.property(vectors, (rows) => {
      const form = formOf(rows.flatMap((row) => square(row.map((a, i) => (a / 7) * 10 ** (i - 4)))));
      assert.equal(definitenessOf(form), 'convex');
      const x = rows[0].map((a, i) => a * 10 ** (4 - i));
      const total = squareRootsOf(form).reduce((sum, root) => sum + evaluate(root, x) ** 2, 0);
      assert.ok(Math.abs(total - evaluateAtom(form, x)) <= 1e-11 * total);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('rejects a sum of squares that is pushed slightly down along a flat direction', () => {
    const property = fc.property(vectors, (rows) => {
      const flatAlongOnes = rows.map((row) => [...row, -row.reduce((a, b) => a + b)]);
      const entries = [...flatAlongOnes.flatMap((row) => square(row)), ...square(Array(9).fill(1), -1e-7)];
      assert.notEqual(definitenessOf(formOf(entries)), 'convex');
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});
