import assert from 'node:assert/strict';
import { prepareRename, rename } from '../../server/src/language/rename';
import { annotated, paper, paperMps, supply } from './annotated';

function renamed(files, name) {
  const { document, place, edited } = annotated(files);
  const answer = rename(document, place, name);
  return answer.refusal ?? edited(answer.changes);
}

describe('rename', () => {
  it('changes every use of an LP variable', () => {
    assert.deepEqual(renamed(paper('4 x‸1'), 'steel'), { 'paper.lp': paper()['paper.lp'].replaceAll('x1', 'steel') });
  });

  it('keeps the columns of an MPS file', () => {
    const text = renamed(paperMps(' G  c‸1'), 'demand')['paper.mps'];
    assert.equal(text, paperMps()['paper.mps'].replaceAll('c1    ', 'demand').replace('c1\n', 'demand\n'));
  });

  it('reaches the data file', () => {
    const files = renamed(supply('>= dem‸and[c]'), 'need');
    assert.match(files['supply.dat'], /param need :=/);
    assert.doesNotMatch(files['supply.mod'], /demand/);
  });

  it('keeps a row under its marks', () => {
    const model = (marks, name) => `${marks}\nMin\n x\nst\n ${name}: x >= 1\n cap2: x >= 2\nEnd`;
    const files = renamed({ 'm.lp': model('\\ @hard cap1 cap2\n\\ @weight 3 cap* *1', 'ca‸p1') }, 'top1');
    assert.equal(files['m.lp'], model('\\ @hard top1 cap2\n\\ @weight 3 cap* top1 *1', 'top1'));
  });

  it('starts from a mark, and keeps its subscripts', () => {
    const { 'supply.mod': model, ...data } = supply();
    const files = renamed({ 'supply.mod': `# @hard ser‸ve[rome]\n# @weight 2 serve\n${model}`, ...data }, 'meet');
    assert.equal(files['supply.mod'], `# @hard meet[rome]\n# @weight 2 meet\n${model.replace('serve', 'meet')}`);
  });

  it('refuses a name that is taken or cannot be read back', () => {
    assert.match(renamed(paper('4 x‸1'), 'x2'), /already/);
    for (const files of [paper('4 x‸1'), paperMps(' G  c‸1'), supply('var sh‸ip')]) {
      assert.equal(typeof renamed(files, 'a b'), 'string');
    }
  });

  it('is offered only on names', () => {
    const onName = annotated(paper('«c‸2»:'));
    assert.deepEqual(prepareRename(onName.document, onName.place), onName.marked[0].range);
    const onKeyword = annotated(paper('Bou‸nds'));
    assert.equal(prepareRename(onKeyword.document, onKeyword.place), null);
  });
});
