import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Deadline } from '../../server/src/numerics/deadline';
import { kernelVector } from '../../server/src/numerics/exact/kernel';
import { add, fraction, times, ZERO } from '../../server/src/numerics/rational';

const equationsOf = (rows) =>
  rows.map((row) => ({
    unknowns: row.flatMap((value, j) => (value.numerator === 0n ? [] : [j])),
    coefficients: row.filter((value) => value.numerator !== 0n),
  }));
const whole = (rows) => equationsOf(rows.map((row) => row.map((value) => fraction(BigInt(value)))));
const ones = (count) => new Array(count).fill(1n);

describe('the exact kernel', () => {
  it('gives the one direction in lowest terms', () => {
    const { vector, dimension } = kernelVector(
      whole([
        [2, -3, 0],
        [0, 5, -7],
        [2, 2, -7],
      ]),
      ones(3),
      new Deadline(),
    );
    assert.equal(dimension, 1);
    assert.deepEqual(
      vector.map((value) => (value < 0n ? -value : value)),
      [21n, 14n, 10n],
    );
  });

  it('reports that there is none', () => {
    assert.deepEqual(
      kernelVector(
        whole([
          [1, 1],
          [1, 2],
        ]),
        ones(2),
        new Deadline(),
      ),
      { vector: [0n, 0n], dimension: 0 },
    );
  });

  it('keeps the given ratio between unknowns that are left free', () => {
    const { vector, dimension } = kernelVector(whole([[1, 0, 0]]), [9n, 10n ** 30n, -3n], new Deadline());
    assert.deepEqual([vector, dimension], [[0n, 10n ** 30n, -3n], 2]);
  });

  it('solves sparse and dense equations with long fractions', () => {
    const long = fc.bigInt(-(10n ** 25n), 10n ** 25n);
    const entry = fc.oneof(
      fc.constant(ZERO),
      fc.tuple(long, fc.bigInt(1n, 1000n)).map(([p, q]) => fraction(p, q)),
    );
    const matrix = fc
      .integer({ min: 1, max: 12 })
      .chain((size) =>
        fc.array(fc.array(entry, { minLength: size + 1, maxLength: size + 1 }), { minLength: size, maxLength: size }),
      );
    const solves = fc.property(matrix, (rows) => {
      const { vector } = kernelVector(equationsOf(rows), ones(rows.length + 1), new Deadline());
      assert.ok(vector.some((value) => value !== 0n));
      for (const row of rows)
        assert.deepEqual(
          row.reduce((sum, value, j) => add(sum, times(value, fraction(vector[j]))), ZERO),
          ZERO,
        );
    });
    fc.assert(solves, { seed: 4, numRuns: 150 });
  });

  it('gives up once time has run out', () => {
    const chain = Array.from({ length: 40 }, (_, i) =>
      Array.from({ length: 41 }, (_, j) => (j === i ? 1001 : j === i + 1 ? -997 : 0)),
    );
    assert.equal(kernelVector(whole(chain), ones(41), new Deadline(0)), null);
  });
});
