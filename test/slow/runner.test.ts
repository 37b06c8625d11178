import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { BroadcastChannel } from 'node:worker_threads';
import { generate } from '../../bench/generators';
import { marketSplit } from '../../bench/generators/market-split';
import { Runner } from '../../server/src/host/runner';
import { DIST, inputOf, linearCase, PLANNING } from '../support/cli';
import { useScratch } from '../support/scratch';

const MEGABYTE = 2 ** 20;

/** The real worker, which also tells what it holds when it is asked. */
const METERED_WORKER = `
  const { BroadcastChannel, threadId } = require('node:worker_threads');
  require('node:v8').setFlagsFromString('--expose-gc');
  const collect = require('node:vm').runInNewContext('gc');
  const memories = [];
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const made = await instantiate(...args);
    memories.push(...Object.values((made.instance ?? made).exports).filter((one) => one instanceof WebAssembly.Memory));
    return made;
  };
  const channel = new BroadcastChannel('meter');
  channel.onmessage = () => {
    collect();
    collect();
    const { heapUsed, external } = process.memoryUsage();
    const wasm = memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
    channel.postMessage({ threadId, heapUsed, external, wasm });
  };
  require(${JSON.stringify(join(DIST, 'worker.js'))});`;

describe('the runner, over many jobs', function () {
  this.timeout(900_000);
  const scratch = useScratch();
  let runner, meter;
  beforeEach(() => {
    runner = new Runner({ script: scratch.write('worker.js', METERED_WORKER) });
    meter = new BroadcastChannel('meter');
  });
  afterEach(() => {
    runner.dispose();
    meter.close();
  });

  async function measure() {
    meter.postMessage('measure');
    return (await once(meter, 'message'))[0].data;
  }

  it('leaks nothing over two hundred solves, in JavaScript or in WebAssembly', async () => {
    const job = (kind, input) => ({ kind, input, options: kind === 'solve' ? { iterations: 20 } : {} });
    const round = [
      job('solve', generate({ generator: 'production', size: 3000 })),
      job('solve', generate({ generator: 'network', size: 3000, feasible: true })),
      job('solve', { ...inputOf(PLANNING), marks: [{ kind: 'hard', rows: 'balance_*' }] }),
      job('solve', inputOf(linearCase('integers-only.lp'))),
      job('conflicts', inputOf(PLANNING)),
      job('repair', inputOf(PLANNING)),
    ];
    const runRounds = async (count) => {
      for (let k = 0; k < count; k++)
        for (const one of round) assert.equal((await runner.run(one).outcome).kind, 'answered');
      return measure();
    };
    const [before, after] = [await runRounds(10), await runRounds(50)];
    assert.equal(after.threadId, before.threadId);
    assert.ok(before.wasm > 0);
    for (const kind of ['wasm', 'external', 'heapUsed']) {
      assert.ok(after[kind] - before[kind] < 3 * MEGABYTE, `${kind} grew from ${before[kind]} to ${after[kind]}`);
    }
  });

  it('gives back the memory of cancelled workers', async () => {
    const cancelMany = async (count) => {
      for (let k = 0; k < count; k++) {
        const job = { kind: 'solve', input: { path: 'split.lp', text: marketSplit() }, options: {} };
        const run = runner.run(job, {
          onStage: (stage) => stage === 'integers' && setTimeout(() => run.cancel(), 100),
        });
        assert.equal((await run.outcome).answer.stopped, 'cancelled');
      }
      return process.memoryUsage.rss();
    };
    const [before, after] = [await cancelMany(5), await cancelMany(25)];
    // Twenty-five live workers would hold several times this.
    assert.ok(after - before < 200 * MEGABYTE, `grew from ${before} to ${after}`);
  });
});
