import assert from 'node:assert/strict';
import { definition, highlights, references } from '../../server/src/language/navigation';
import { annotated, paper, paperMps, supply } from './annotated';

function checkDefinition(files) {
  const { document, place, marked } = annotated(files);
  assert.deepEqual(definition(document, place), marked);
}

function checkReferences(files, withDefinition = true) {
  const { document, place, marked } = annotated(files);
  const key = ({ uri, range }) => `${uri} ${range.start.line} ${range.start.character} ${range.end.character}`;
  assert.deepEqual(references(document, place, withDefinition).map(key).sort(), marked.map(key).sort());
}

describe('go to definition', () => {
  it('leads from an LP variable to its first use', () => checkDefinition(paper('4 «x1» +', ' x1‸ <= 4')));
  it('leads from an MPS entry to its row', () => checkDefinition(paperMps(' G  «c2»', 'x2        ‸c2')));
  it('leads from data to the model', () => checkDefinition(supply('param «demand»{', 'param dem‸and :=')));
  it('leads from an index to its binding', () => checkDefinition(supply('serve{«c» in', 'demand[‸c]')));
  it('finds nothing on a keyword', () => checkDefinition(paper('Bou‸nds')));

  it('leads from a pattern to the rows that it matches', () => {
    checkDefinition({ 'm.lp': 'Min\n x\nst\n\\ @hard a‸*\n «a1»: x >= 1\n b: x >= 2\n «a2»: x >= 3\nEnd' });
  });
});

describe('references', () => {
  it('lists an MPS row in every section', () => {
    checkReferences(paperMps(' G  «c‸2»', 'x1        «c2»', 'x2        «c2»', '2   «c2»'));
  });

  it('can leave out the definition', () => {
    checkReferences(supply('param «dem‸and» :=', '>= «demand»[c]'), false);
  });

  it('includes marks', () => {
    checkReferences({ 'm.lp': '\\ @weight 2 «a» ab\nMin\n x\nst\n «a‸»: x >= 1\n ab: x >= 2\nEnd' });
  });

  it('highlights only within the file', () => {
    const { document, place, marked } = annotated(supply('param «dem‸and» :='));
    assert.deepEqual(
      highlights(document, place).map(({ range }) => range),
      [marked[0].range],
    );
  });
});
