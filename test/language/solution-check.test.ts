import assert from 'node:assert/strict';
import { solutionCheck } from '../../server/src/language/solution-check';
import { annotated, paper } from './annotated';

describe('the check of a solution', () => {
  it('underlines the rows that reject the point, with the amount', () => {
    const { document, marked } = annotated(paper('«c2: - x1 + 2 x2 >= 4»'));
    const { text, diagnostics } = solutionCheck(document, 'x1 4\nx2 1\n');
    assert.match(text, /rejected by 1 row[^]*c2 is -2 but must be at least 4/);
    assert.deepEqual(
      diagnostics.map(({ diagnostic }) => diagnostic.range),
      [marked[0].range],
    );
  });

  it('says which line of the solution it cannot use', () => {
    assert.match(solutionCheck(annotated(paper()).document, 'x1 4\nx3 1\n').text, /Line 2 of the solution: .*x3/);
  });

  it('does not judge a point by a model with errors', () => {
    assert.match(
      solutionCheck(annotated({ 'm.lp': 'Min\n x\nst\n c: x >= >=\nEnd' }).document, 'x 1').text,
      /has errors/,
    );
  });
});
