import assert from 'node:assert/strict';
import { readModel } from '../../server/src/formats/read';
import { boundText, expressionText, objectiveText, rowText } from '../../server/src/report/algebra';

const { problem } = readModel({
  path: 'model.lp',
  text: `Maximize
 obj: 3 x - y + 7
Subject To
 range: -1 <= - x + 0.3333333 y <= 4
 curved: z + [ x^2 + 2 x * y + 3 y^2 ] <= 9
 long: x + y + z + w = 1
Bounds
 x <= 4
 y free
End`,
});

describe('algebra', () => {
  it('writes rows, bounds and the objective', () => {
    assert.equal(rowText(problem, 0), '-1 <= -x + 0.3333333 y <= 4');
    assert.equal(rowText(problem, 0, { side: 'lower' }), '-x + 0.3333333 y >= -1');
    assert.equal(rowText(problem, 1), 'x^2 + 2 x*y + 3 y^2 + z <= 9');
    assert.deepEqual([boundText(problem, 0), boundText(problem, 1)], ['0 <= x <= 4', 'y free']);
    assert.equal(objectiveText(problem), 'maximize 3 x - y + 7');
  });

  it('counts the terms beyond its cap', () => {
    assert.equal(rowText(problem, 2, { maxTerms: 2 }), 'x + y + … (2 more terms) = 1');
  });

  it('writes nested functions, with brackets only where they are needed', () => {
    const affine = (constant) => ({ constant, columns: [0], coefficients: [1], terms: [] });
    const of = (...atoms) => ({
      constant: 0,
      columns: [],
      coefficients: [],
      terms: atoms.map((atom) => ({ scale: 1, atom })),
    });
    const sum = of(
      { kind: 'norm', arguments: [affine(0), affine(-2)] },
      { kind: 'exp', argument: of({ kind: 'power', argument: affine(1), exponent: 3 }) },
      { kind: 'xlogx', argument: affine(0) },
    );
    assert.equal(expressionText(sum, ['x']), 'sqrt(x^2 + (x - 2)^2) + exp((x + 1)^3) + x*log(x)');
  });
});
