import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Deadline } from '../../server/src/numerics/deadline';
import { leastViolation } from '../../server/src/solve/finish/least-violation';
import { Patience } from '../../server/src/solve/finish/patience';
import { plantedModel, plantedText } from '../support/planted';
import { lpWith, readLp } from '../support/reading';
import { assertNear, assertViolation, caseModel } from '../support/solving';

const FAMILIES = {
  small: {},
  'tall, dense and free': { rows: 200, columns: 15, density: 1, free: 1, hard: 0 },
  wide: { rows: 15, columns: 150, density: 0.3 },
  'badly scaled': { rows: 30, columns: 20, density: 0.3, rowOrders: 2, columnOrders: 4 },
  'barely inconsistent': { rows: 30, columns: 20, density: 0.3, shiftOrder: -6 },
  'mostly hard': { rows: 30, columns: 20, density: 0.15, hard: 0.6, shiftOrder: -5 },
};

describe('the least violation', () => {
  for (const [family, shape] of Object.entries(FAMILIES)) {
    it(`brackets a planted θ* to six digits: ${family}`, () => {
      const property = fc.property(fc.nat(), (seed) => {
        const planted = plantedModel(seed, shape);
        const { bracket } = leastViolation(readLp(plantedText(planted)).problem, new Deadline());
        assertViolation(bracket, planted.violation);
        // The text holds the planted limits to 15 digits.
        assert.ok(bracket.lower <= planted.violation * (1 + 1e-7) && planted.violation <= bracket.upper * (1 + 1e-7));
      });
      fc.assert(property, { seed: 4, numRuns: 25 });
    });
  }

  it('gives the saddle point of instance (7.1)', () => {
    const { x, v } = leastViolation(caseModel('linear', 'paper.lp').problem, new Deadline());
    assertNear(x, [4, 3.6], 1e-12);
    assertNear(v, [-2 / Math.sqrt(5), -1 / Math.sqrt(5)], 1e-12);
  });

  for (const weight of [1e8, 1e-8, 1e-11]) {
    it(`closes on the true value with a weight of ${weight}`, () => {
      const { problem } = readLp(`\\ @weight ${weight} low\n${lpWith(' low: x >= 5\n high: x <= 3')}`);
      assertViolation(leastViolation(problem, new Deadline()).bracket, (2 * weight) / Math.hypot(1, weight));
    });
  }

  it('follows a long chain to a point far from the start', () => {
    const links = 20000;
    const chain = Array.from({ length: links }, (_, k) => ` r${k}: x${k + 1} - x${k} >= 1`).join('\n');
    const { problem } = readLp(lpWith(`${chain}\n cap: x${links} <= ${links - 100}`));
    assertViolation(leastViolation(problem, new Deadline()).bracket, 100 / Math.sqrt(links + 1));
  });

  it('finds a feasible point that is far away', () => {
    const { isFeasible, bracket } = leastViolation(caseModel('linear', 'feasible-far-away.lp').problem, new Deadline());
    assert.deepEqual([isFeasible, bracket.lower], [true, 0]);
  });

  it('keeps a true bracket when there is no time', () => {
    const { bracket } = leastViolation(caseModel('linear', 'paper.lp').problem, new Deadline(0));
    assert.deepEqual(bracket, { lower: 0, upper: Math.hypot(2, 4) });
  });

  describe('without room for a factor', () => {
    const withoutFactor = ({ problem }) => leastViolation(problem, new Deadline(), { maxFactorEntries: 0 }).bracket;

    it('carries on with the first-order method, hard rows included', () => {
      const property = fc.property(fc.nat(), (seed) => {
        const planted = plantedModel(seed, { rows: 20, columns: 12 });
        assertViolation(withoutFactor(readLp(plantedText(planted))), planted.violation);
      });
      fc.assert(property, { seed: 5, numRuns: 20 });
    });

    it('takes curved rows', () => {
      assertViolation(withoutFactor(caseModel('convex', 'exp-and-log.mod')), 1.196697177);
    });
  });
});

describe('patience', () => {
  const stepsAllowed = (record) => {
    const patience = new Patience();
    let steps = 0;
    for (; !patience.isOver; steps++) patience.record(...record(steps));
    return steps;
  };

  it('ends soon once rounding holds the error up', () =>
    assert.equal(
      stepsAllowed(() => [1e-7, 1e-16]),
      7,
    ));
  it('waits longer while the method is still far off', () =>
    assert.equal(
      stepsAllowed(() => [1, 1]),
      51,
    ));
  it('lasts while complementarity falls', () =>
    assert.equal(
      stepsAllowed((step) => [1, 1, 0.4 ** step]),
      300,
    ));
});
