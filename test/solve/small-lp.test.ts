import assert from 'node:assert/strict';
import { relaxationOf } from '../../server/src/solve/lp/program';
import { isSmall, solveSmall } from '../../server/src/solve/lp/small-lp';
import { lpWith, readLp } from '../support/reading';
import { assertNear } from '../support/solving';

const programOf = (rows) =>
  relaxationOf(readLp(lpWith(`${rows}\nBounds\n -1 <= x <= 4\n y <= 4`, '4 x + 2 y')).problem);

describe('small blocks', () => {
  it('get a point and the multipliers that prove it best', () => {
    const program = programOf(' a: y - x <= 1\n b: 2 y - x = 3');
    assert.ok(isSmall(program));
    const { x, y } = solveSmall(program);
    assertNear(x, [1, 2], 1e-9);
    assertNear(y, [10, -6], 1e-9);
  });

  it('get no answer where there is none to check', () => {
    assert.equal(solveSmall(programOf(' a: x + y >= 9')), null);
  });
});
