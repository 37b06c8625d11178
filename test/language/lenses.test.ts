import assert from 'node:assert/strict';
import { explanation } from '../../server/src/language/explanation';
import { resultLenses, solveLenses } from '../../server/src/language/lenses';
import { annotated, manyConflicts, paper } from './annotated';

async function titles(files, options) {
  const { document, solved } = annotated(files);
  return resultLenses(document, await solved(options)).map(
    ({ range, command }) => `${range.start.line} ${command.title}`,
  );
}

describe('lenses', () => {
  it('offer to solve, with the URI, and to cancel while solving', () => {
    const [objective] = annotated(paper('«obj»')).marked;
    assert.deepEqual(solveLenses(objective)[0].command, {
      title: 'Solve',
      command: 'farkas.solve',
      arguments: ['paper.lp'],
    });
    assert.equal(solveLenses(objective, { busy: true, stale: false })[1].command.command, 'farkas.cancel');
    assert.match(solveLenses(objective, { busy: false, stale: true })[0].command.title, /has changed/);
  });

  it('show the separating hyper-surface, and the conflict on its leading row', async () => {
    assert.deepEqual(await titles(paper()), [
      '1 separating hyper-surface: x1 = 6',
      '3 Conflict: 2 rows and 1 bound, irreducible',
      '3 Find all conflicts',
    ]);
  });

  it('lead to the derivation', async () => {
    const { document, solved } = annotated(paper());
    const outcome = await solved();
    for (const { command } of resultLenses(document, outcome).slice(0, 2)) {
      assert.match(explanation(document.model, outcome, command.arguments[1]), /2 × \(c1: [^]*x1 >= 8[^]*x1 <= 4/);
    }
  });

  it('say so where the rows contradict each other whatever the bounds', async () => {
    const text = 'Min\n x\nst\n a: x - y >= 2\n b: x - y <= 1\nEnd';
    assert.match((await titles({ 'm.lp': text }))[0], /whatever the bounds/);
  });

  it('give the optimum of a consistent model', async () => {
    assert.deepEqual(await titles({ 'm.lp': 'Min\n obj: 3 x\nst\n c: x >= 2\nEnd' }), ['1 optimal: objective 6']);
  });

  it('number disjoint conflicts', async () => {
    const shown = await titles(manyConflicts(2), { all: true });
    assert.match(shown.join('\n'), /Conflict 1 of 2[^]*No further conflict[^]*Conflict 2 of 2/);
  });

  it('draw no icon for a name that looks like one', async () => {
    const text = 'NAME\nROWS\n N obj\n G c\nCOLUMNS\n $(bug) c 1\nRHS\n R c 3\nBOUNDS\n UP B $(bug) 1\nENDATA\n';
    const [separator] = await titles({ 'm.mps': text.replaceAll('$(', 'a$(') });
    assert.match(separator, /a\$\u200b\(bug\) = 2/);
  });
});
