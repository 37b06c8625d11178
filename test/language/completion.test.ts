import assert from 'node:assert/strict';
import { completion } from '../../server/src/language/completion';
import { annotated, manyConflicts, paper, paperMps, supply } from './annotated';

function complete(files) {
  const { document, place } = annotated(files);
  return completion(document, place);
}

const labels = (files) => complete(files).items.map(({ label }) => label);
const lp = (line) => ({
  'm.lp': `Minimize\n steel + stock + iron\nSubject To\n cap_a: steel <= 1\n cap_b: iron <= 1\n${line}\nEnd`,
});

describe('completion', () => {
  it('offers LP variables, but not the half-typed word', () => {
    assert.deepEqual(labels(lp(' c: iron + st‸ >= 1')), ['steel', 'stock']);
  });

  it('replaces the whole of a name with brackets', () => {
    const { document, place, edited } = annotated({ 'm.lp': 'Min\n x[a,1]\nst\n c: 2 x[a,‸' });
    const [{ textEdit }] = completion(document, place).items;
    assert.equal(edited({ 'm.lp': [textEdit] })['m.lp'], 'Min\n x[a,1]\nst\n c: 2 x[a,1]');
  });

  it('offers sections at the start of a line', () => {
    assert.equal(labels(lp('Bou‸'))[0], 'Bounds');
    assert.deepEqual(labels(paperMps('BOU‸NDS')), ['BOUNDS']);
  });

  it('offers nothing in a number or a plain comment', () => {
    assert.deepEqual(labels(paper('>= 2‸')), []);
    assert.deepEqual(labels(lp('\\ about st‸')), []);
  });

  it('offers marks, then families and rows', () => {
    assert.deepEqual(labels(lp('\\ @‸')), ['@hard', '@weight', '@soft']);
    assert.deepEqual(labels(lp('\\ @hard ‸')), ['cap_*', 'cap_a', 'cap_b']);
    assert.deepEqual(labels(lp('\\ @weight ‸')), []);
    assert.deepEqual(labels(lp('\\ @weight 2 cap_b‸')), ['cap_b']);
  });

  it('follows the MPS section and field', () => {
    assert.deepEqual(labels(paperMps(' ‸G  c2')), ['N', 'L', 'G', 'E']);
    assert.deepEqual(labels(paperMps('RHS       ‸c1')), ['obj', 'c1', 'c2']);
    assert.deepEqual(labels(paperMps('BND       ‸x2')), ['x1', 'x2']);
  });

  it('offers MathProg names and functions', () => {
    assert.ok(labels(supply('>= dem‸and[c]')).includes('demand'));
    assert.deepEqual(labels(supply('total: su‸m')).slice(0, 2), ['sum', 'substr']);
  });

  it('caps a long list, and says so', () => {
    const { items, isIncomplete } = complete({ 'many.lp': manyConflicts(500)['many.lp'].replace('obj: x', 'obj: x‸') });
    assert.deepEqual([items.length, isIncomplete], [200, true]);
  });
});
