import assert from 'node:assert/strict';
import { markFixes, troubledRows } from '../../server/src/language/mark-fixes';
import { annotated, paper, supply } from './annotated';

async function fixesAt(files) {
  const { document, selection, solved, edited } = annotated(files);
  const fixes = markFixes(document, troubledRows(document, selection, await solved()));
  return Object.fromEntries(
    fixes.map(({ title, changes }) => [title.replace(' and solve again', ''), edited(changes)]),
  );
}

async function shiftsOf(files) {
  const { result } = await annotated(files).solved();
  return Array.from(result.plan.shift, (shift) => Number(Math.abs(shift).toFixed(4)));
}

describe('mark fixes', () => {
  it('make a row hard, or heavier, so that the other gives', async () => {
    const fixes = await fixesAt(paper('c‸1:'));
    assert.deepEqual(await shiftsOf(fixes['Mark c1 hard']), [0, 4]);
    assert.ok((await shiftsOf(fixes['Give c1 weight 10']))[0] < 0.1);
  });

  it('let a hard row give', async () => {
    const fixes = await fixesAt({ 'paper.lp': `\\ @hard c*\n${paper('c‸1:')['paper.lp']}` });
    assert.deepEqual(await shiftsOf(fixes['Let c1 give']), [2, 0]);
  });

  it('cover a whole MathProg family', async () => {
    const fixes = await fixesAt(supply('s.t. ser‸ve'));
    assert.deepEqual(await shiftsOf(fixes['Mark all of serve hard']), [20, 0, 0]);
  });

  it('are absent away from the rows in trouble', async () => {
    assert.deepEqual(await fixesAt(paper('x2 <= ‸4')), {});
  });
});
