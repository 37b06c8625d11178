import assert from 'node:assert/strict';
import { csvCell, csvLine } from '../../server/src/report/csv';

describe('CSV', () => {
  it('turns no name into a formula', () => {
    for (const name of ['=1+1', '+x', '-x', '@SUM(A1)', ' =1', '＝1']) assert.equal(csvCell(name), `'${name}`);
    assert.equal(csvCell('\t=1'), `"'\t=1"`);
  });

  it('keeps a name in one cell, whatever the separator', () => {
    assert.equal(csvLine(['ship[a,b]', 'a;=1', 'say "x"']), '"ship[a,b]","a;=1","say ""x"""\n');
  });

  it('writes numbers as numbers, and leaves a cell empty where there is none', () => {
    assert.equal(csvLine([-0.30000000000000004, Infinity, null]), '-0.30000000000000004,,\n');
  });
});
