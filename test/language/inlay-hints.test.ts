import assert from 'node:assert/strict';
import { inlayHints } from '../../server/src/language/inlay-hints';
import { annotated, manyConflicts, paper, paperMps, supply } from './annotated';

/** The lines that have hints, with the hints written in. */
async function hinted(files, uri = Object.keys(files)[0]) {
  const { document, whole, solved, edited } = annotated(files);
  const edits = inlayHints(document, whole(uri), await solved()).map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: ` ⟨${label}⟩`,
  }));
  const lines = edited({ [uri]: edits })[uri].split('\n');
  return lines.filter((line) => line.includes('⟨')).map((line) => line.trim().replace(/ +/g, ' '));
}

describe('inlay hints', () => {
  it('follow each row that must give', async () => {
    assert.deepEqual(await hinted(paper()), [
      'c1: x1 - x2 >= 2 ⟨needs 1.6 less⟩',
      'c2: - x1 + 2 x2 >= 4 ⟨needs 0.8 less⟩',
    ]);
  });

  it('follow the right-hand sides of an MPS file', async () => {
    assert.equal((await hinted(paperMps())).at(-1), 'RHS c1 2 ⟨needs 1.6 less⟩ c2 4 ⟨needs 0.8 less⟩');
  });

  it('sum up a MathProg family, and follow its data', async () => {
    assert.match((await hinted(supply()))[1], /⟨serve\[\w+\] needs 6\.66667 less \(\+1 row\)⟩/);
    assert.deepEqual(await hinted(supply(), 'supply.dat'), [
      'param demand := rome 30 ⟨needs 6.66667 less⟩ oslo 40 ⟨needs 6.66667 less⟩;',
    ]);
  });

  it('stay off a data entry that is only a factor of the limit', async () => {
    const files = supply();
    const doubled = { ...files, 'supply.mod': files['supply.mod'].replace('>= demand', '>= 2 * demand') };
    assert.deepEqual(await hinted(doubled, 'supply.dat'), []);
  });

  it('are absent from a consistent model, and capped in a large one', async () => {
    assert.deepEqual(await hinted({ 'm.lp': 'Min\n x\nst\n c: x >= 2\nEnd' }), []);
    assert.equal((await hinted(manyConflicts(600))).length, 500);
  });
});
