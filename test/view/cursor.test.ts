import assert from 'node:assert/strict';
import { refsAt } from '../../server/src/view/cursor';
import { runOf } from './runs';

/** The names selected by a cursor at the `|`. */
async function namesAt(path, marked) {
  const before = marked.slice(0, marked.indexOf('|')).split('\n');
  const { model, result } = await runOf(path, marked.replace('|', ''), { iterations: 5 });
  return refsAt(model, result, { line: before.length - 1, character: before.at(-1).length }).map(({ name }) => name);
}

describe("the editor's cursor", () => {
  it('selects the statement that it is in, and the variable that it is on', async () => {
    const lp = (rows) => `Minimize\n x\nSubject To\n a: x >= 1\n${rows}\nEnd`;
    assert.deepEqual(await namesAt('m.lp', lp('| b: x\n + y <= 0')), ['b']);
    assert.deepEqual(await namesAt('m.lp', lp(' b: x\n + y| <= 0')), ['y', 'b']);
    assert.deepEqual(await namesAt('m.lp', lp('\\ a |comment')), []);
  });

  it('selects the names on an MPS line', async () => {
    const mps = 'NAME m\nROWS\n N obj\n G a\nCOLUMNS\n x obj 1\n| x a 1\nRHS\n rhs a 1\nENDATA\n';
    assert.deepEqual(await namesAt('m.mps', mps), ['x', 'a']);
  });

  it('selects the member of a MathProg family that gives most', async () => {
    const mod =
      'var x{1..3} >= 0, <= 1;\nminimize f: x[1];\n|s.t. need{i in 1..3}: x[i] >= if i = 2 then 5 else 2;\nend;';
    assert.deepEqual(await namesAt('m.mod', mod), ['need[2]']);
  });
});
