import assert from 'node:assert/strict';
import { marketSplit } from '../bench/generators/market-split';
import { conflict, read, solve, verify } from '../server/src/api';
import { inputOf, PAPER } from './support/cli';

describe('the API', () => {
  it('reads, solves, finds a conflict and verifies', async () => {
    const model = read(PAPER, { weights: { c2: 0.25 } });
    assert.deepEqual([model.valid, model.size], [true, { rows: 2, columns: 2, nonzeros: 4 }]);
    const [result, search] = await Promise.all([solve(model), conflict(model)]);
    assert.ok(Math.abs(result.objective - 20.8) < 1e-6);
    assert.deepEqual(
      search.conflicts[0].rows.map(({ name }) => name),
      ['c1', 'c2'],
    );
    assert.equal(verify(model, result).holds, true);
    assert.equal(verify(read({ text: inputOf(PAPER).text.replace('x1 <= 4', 'x1 <= 9') }), result).holds, false);
  });

  it('gives mistakes as findings, and refuses to solve past them', async () => {
    const model = read({ text: 'Minimize\n x\nSubject To\n a: x <=\nEnd' });
    assert.deepEqual([model.valid, model.findings[0].severity], [false, 'error']);
    await assert.rejects(solve(model), /invalid: the model has 1 error\. Line \d/);
    assert.throws(() => read('absent.lp'), /Cannot read absent\.lp/);
  });

  it('refuses options that make no sense', async () => {
    await assert.rejects(solve(read(PAPER), { iterations: -1 }), /iterations/);
    await assert.rejects(solve(read(PAPER), { method: 'simplex' }), /method/);
  });

  it('stops on a signal', async () => {
    const { status, stopped } = await solve(read({ text: marketSplit() }), { signal: AbortSignal.timeout(100) });
    assert.deepEqual([status, stopped], ['undecided', 'cancelled']);
  });
});
