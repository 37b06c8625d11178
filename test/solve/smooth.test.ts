import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readModel } from '../../server/src/formats/read';
import { multiplyTransposed } from '../../server/src/numerics/sparse';
import { lift } from '../../server/src/solve/smooth/lift';
import { Linearisation } from '../../server/src/solve/smooth/linearisation';
import { convexModel } from '../support/convex-models';
import { seeded } from '../support/seeded';

const STEP = 1e-6;

/** A lifted random model, a point in every term's domain, and multipliers. */
function instance(seed) {
  const random = seeded(seed);
  const program = lift(readModel({ path: 'random.mod', text: convexModel(seed) }).problem);
  const [x, y] = [program.lower.map(() => 0.5 + 2 * random()), program.rowLower.map(() => random() - 0.5)];
  const lagrangianAt = (point) => {
    const { objective, activity, gradient, jacobian } = new Linearisation(program).moveTo(point);
    const value = activity.reduce((sum, entry, i) => sum + y[i] * entry, objective);
    return { value, gradient: multiplyTransposed(jacobian, y).map((entry, j) => entry + gradient[j]) };
  };
  const around = (j) => [STEP, -STEP].map((move) => lagrangianAt(x.with(j, x[j] + move)));
  return { program, x, y, lagrangianAt, around };
}

const assertSlope = (exact, above, below) =>
  assert.ok(Math.abs(exact - (above - below) / (2 * STEP)) <= 1e-6 * (1 + Math.abs(exact)));

describe('the derivatives of a lifted model', () => {
  it('match central differences to first order', () => {
    const property = fc.property(fc.nat(), (seed) => {
      const { x, lagrangianAt, around } = instance(seed);
      lagrangianAt(x).gradient.forEach((exact, j) => assertSlope(exact, ...around(j).map(({ value }) => value)));
    });
    fc.assert(property, { seed: 6, numRuns: 40 });
  });

  it('match central differences to second order', () => {
    const property = fc.property(fc.nat(), (seed) => {
      const { program, x, y, around } = instance(seed);
      const at = new Linearisation(program);
      at.curve(x, y);
      const hessian = Array.from(x, (_, j) => x.map((_, k) => (j === k ? at.hessianDiagonal[j] : 0)));
      program.terms.forEach(({ first, second }, k) => {
        hessian[first][second] += at.hessianCross[k];
        hessian[second][first] += at.hessianCross[k];
      });
      hessian.forEach((row, j) => {
        const [above, below] = around(j);
        row.forEach((exact, k) => assertSlope(exact, above.gradient[k], below.gradient[k]));
      });
    });
    fc.assert(property, { seed: 7, numRuns: 40 });
  });
});
