import assert from 'node:assert/strict';
import { solve } from '../../server/src/engine/solve';
import { readModel } from '../../server/src/formats/read';
import { describeSeparator } from '../../server/src/report/separator';
import { inputOf, PAPER } from '../support/cli';

const lp = (rows, bounds) => ({
  path: 'model.lp',
  text: `Minimize\n obj: x\nSubject To\n${rows}\nBounds\n${bounds}\nEnd`,
});

async function separatorOf(input) {
  const model = readModel(input);
  return describeSeparator(model.problem, await solve(model));
}

describe('the separating hyper-surface', () => {
  it("is x1 = 6 for the paper's instance", async () => {
    const { equation, explanation } = await separatorOf(inputOf(PAPER));
    assert.equal(equation, 'x1 = 6');
    assert.equal(explanation, 'The rows need x1 to be at least 8, but within the bounds it is at most 4.');
  });

  it('has small whole coefficients where it can', async () => {
    assert.equal((await separatorOf(lp('a: 0.3 x + 0.6 y >= 3', 'x <= 2\ny <= 2'))).equation, 'x + 2 y = 8');
  });

  it('has enough digits to lie between the rows and the bounds', async () => {
    assert.equal((await separatorOf(lp('a: x >= 1000.002', 'x <= 1000'))).equation, 'x = 1000.001');
  });

  it('is curved for convex rows', async () => {
    const { kind, equation } = await separatorOf(lp('a: [ x^2 + y^2 ] <= 1', '3 <= x <= 4\ny <= 4'));
    assert.deepEqual([kind, equation], ['curved', 'x^2 + y^2 = 5']);
  });

  it('has no points where curved rows clash away from every bound', async () => {
    const { kind, title } = await separatorOf(
      lp('a: [ x^2 + y^2 ] <= 1\nb: -8 x + [ x^2 + y^2 ] <= -15', 'x <= 9\ny free'),
    );
    assert.equal(kind, 'contradiction');
    assert.match(title, /whatever the bounds: no point reaches the surface x\^2 \+ y\^2 - 4 x = -5\.5$/);
  });

  it('gives way to a sentence where every variable cancels', async () => {
    const { equation, title } = await separatorOf(lp('a: x + 3 y >= 2\nb: 0.1 x + 0.3 y <= 0.1', 'x free\ny free'));
    assert.deepEqual([equation, title], [null, 'the rows contradict each other whatever the bounds']);
  });

  it('does not say that of rows that only nearly cancel', () => {
    const { problem } = readModel(lp('a: x + 1.0000001 y >= 1\nb: x + y <= 0', 'x free\ny <= 1'));
    const separator = { multipliers: Float64Array.of(-1, 1), margin: 1 - 1e-7 };
    assert.equal(describeSeparator(problem, { separator, conflicts: [] }).kind, 'plane');
  });
});
