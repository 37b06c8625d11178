import assert from 'node:assert/strict';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { farkasJson, PAPER } from '../support/cli';
import { useScratch } from '../support/scratch';

describe('--trace', () => {
  const scratch = useScratch();

  it('writes a million steps with a heap far smaller than the file', async () => {
    const trace = scratch.path('trace.csv');
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=48' };
    const { code } = farkasJson(['solve', PAPER, '--method', 'subgradient', '--iterations', '1e6', '--trace', trace], {
      env,
    });
    assert.equal(code, 1);
    let step = 0;
    for await (const line of createInterface(createReadStream(trace))) {
      if (!line.startsWith(`${step || 't'},`)) assert.fail(`line ${step + 1} is ${line}`);
      step++;
    }
    assert.equal(step, 1_000_001);
  });
});
