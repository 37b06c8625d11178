import assert from 'node:assert/strict';
import { conflictView, separatorView } from '../../server/src/view/conflict';
import { runCase, runOf } from './runs';

describe('the conflict in the panel', () => {
  it('leads from each member to its text', async () => {
    const { model, result } = await runCase('linear/paper.lp');
    const { groups, derivation } = conflictView(model, result.conflicts[0]);
    const members = groups.flatMap((group) => group.members);
    assert.deepEqual(
      members.slice(0, 2).map(({ algebra, place }) => [algebra, place]),
      [
        ['x1 - x2 >= 2', 'line 5'],
        ['-x1 + 2 x2 >= 4', 'line 6'],
      ],
    );
    for (const { target } of members) {
      const line = model.files[0].text.slice(model.files[0].text.lastIndexOf('\n', target.span.start), target.span.end);
      assert.ok(line.includes(target.ref.name));
    }
    assert.deepEqual(
      derivation.steps[0].lines.map(({ target }) => target.ref.name),
      ['c1', 'c2'],
    );
  });

  it('derives the separating line', async () => {
    const { model, result } = await runCase('linear/paper.lp');
    const lines = separatorView(model, result).steps.flatMap((step) => step.lines.map(({ algebra }) => algebra));
    assert.deepEqual(lines.slice(2), ['x1 >= 8', 'x1 <= 4', 'x1 = 6']);
  });

  it('puts what is written before the default bounds, which fold into one group', async () => {
    const { model, result } = await runOf(
      'd.lp',
      'Minimize\n a\nSubject To\n cap: a + b + c + d <= 1\nBounds\n d >= 2\nEnd',
    );
    const { groups } = conflictView(model, result.conflicts[0]);
    const names = groups.map(({ title, members }) => title ?? members[0].target.ref.name);
    assert.deepEqual(names, ['cap', 'd', '3 implicit bounds']);
  });

  it('folds families, and caps a huge conflict', async () => {
    const names = Array.from({ length: 600 }, (_, k) => `x${k}`);
    const rows = names.map((name, k) => ` cap(${k}): ${name} <= 1\n`).join('');
    const { model, result } = await runOf(
      'big.lp',
      `Minimize\n x0\nSubject To\n need: ${names.join(' + ')} >= 601\n${rows}End`,
    );
    const { groups, notes } = conflictView(model, result.conflicts[0]);
    assert.deepEqual(
      groups.map(({ title, members }) => [title, members.length]),
      [
        [null, 1],
        ['cap(*) (600 rows)', 499],
      ],
    );
    assert.match(notes[0], /101 more members/);
  });
});
