import assert from 'node:assert/strict';
import { folding } from '../../server/src/language/folding';
import { annotated, manyConflicts, paperMps, supply } from './annotated';

function folds(files) {
  return folding(annotated(files).document, Object.keys(files)[0]).map(
    ({ startLine, endLine }) => `${startLine}-${endLine}`,
  );
}

describe('folding', () => {
  it('folds sections, families and long rows', () => {
    const text = 'Minimize\n x\nSubject To\n a_1: x >= 1\n a_2: x >= 2\n long: x\n + y\n >= 3\nEnd\n';
    assert.deepEqual(folds({ 'm.lp': text }), ['0-1', '2-7', '3-4', '5-7']);
  });

  it('folds MPS sections and MathProg statements', () => {
    assert.deepEqual(folds(paperMps()).slice(0, 4), ['1-4', '5-9', '10-11', '12-14']);
    assert.ok(folds(supply()).includes('5-6'));
  });

  it('keeps the sections when it caps the rest', () => {
    const ranges = folds({ 'many.lp': manyConflicts(6000)['many.lp'].replaceAll(' >=', '\n >=') });
    assert.equal(ranges.length, 5000);
    assert.ok(ranges.includes('12003-18003'));
  });
});
