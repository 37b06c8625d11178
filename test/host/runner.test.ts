import assert from 'node:assert/strict';
import { join } from 'node:path';
import { generate } from '../../bench/generators';
import { marketSplit } from '../../bench/generators/market-split';
import { Runner } from '../../server/src/host/runner';
import { DIST, inputOf, PAPER, PLANNING } from '../support/cli';
import { useScratch } from '../support/scratch';

const WORKER = join(DIST, 'worker.js');
const solveJob = (input, options = {}) => ({ kind: 'solve', input, options });
const paper = solveJob(inputOf(PAPER));
const endless = solveJob({ path: 'split.lp', text: marketSplit() });

/** The real worker, which misbehaves on models of certain names and counts its jobs. */
const FAULTY_WORKER = `
  let jobs = 0;
  require('node:worker_threads').parentPort.on('message', ({ job, port }) => {
    port.postMessage({ type: 'stage', stage: 'job ' + ++jobs });
    if (job.input.path === 'exit') process.exit(3);
    if (job.input.path === 'throw') throw new Error('a planted fault');
    if (job.input.path !== 'hang') return;
    port.postMessage({ type: 'partial', partial: { status: 'inconsistent' } });
    for (;;);
  });
  require(${JSON.stringify(WORKER)});`;

describe('the runner', () => {
  const scratch = useScratch();
  let runner;
  beforeEach(() => void (runner = new Runner({ script: scratch.write('worker.js', FAULTY_WORKER) })));
  afterEach(() => runner.dispose());

  const statusOf = async (job) => (await runner.run(job).outcome).answer.status;

  it('streams stages, iterates and partial results, and keeps its worker for the next job', async () => {
    const [stages, steps, partials] = [[], [], []];
    const observer = {
      onStage: (stage) => stages.push(stage),
      onIterate: ({ t }) => steps.push(t),
      onPartial: ({ status }) => partials.push(status),
    };
    const { answer } = await runner.run(paper, observer).outcome;
    assert.ok(Math.abs(answer.plan.objective - 23.2) < 1e-6);
    assert.deepEqual(stages.slice(0, 3), ['job 1', 'reading', 'subgradient']);
    assert.deepEqual(steps.slice(0, 3), [1, 2, 3]);
    assert.equal(partials.at(-1), 'inconsistent');
    await runner.run(paper, observer).outcome;
    assert.ok(stages.includes('job 2'));
  });

  it('finds conflicts and repairs, and solves no model that has errors', async () => {
    assert.equal(
      await statusOf({ kind: 'conflicts', input: inputOf(PLANNING), options: { all: true } }),
      'inconsistent',
    );
    assert.equal(await statusOf({ kind: 'repair', input: inputOf(PLANNING), options: { norm: 'l1' } }), 'repaired');
    const invalid = await runner.run(solveJob({ path: 'bad.lp', text: 'Minimize\n x\nSubject To\n a: x <=\nEnd' }))
      .outcome;
    assert.equal(invalid.kind, 'invalid');
  });

  it('runs one job beside another, and cancels that one inside branch and bound', async () => {
    let long;
    await new Promise(
      (resolve) => (long = runner.run(endless, { onStage: (stage) => stage === 'integers' && resolve() })),
    );
    assert.equal(await statusOf(paper), 'inconsistent');
    long.cancel();
    const { status, reason, stopped, violation } = (await long.outcome).answer;
    assert.deepEqual([status, reason, stopped, violation.upper], ['undecided', 'cancelled', 'cancelled', 0]);
  });

  it('stops a worker that ignores its time limit, and keeps its last partial result', async () => {
    await statusOf(paper);
    const { answer } = await runner.run(solveJob({ path: 'hang', text: '' }, { timeLimit: 1 })).outcome;
    assert.deepEqual(answer, { status: 'inconsistent', stopped: 'time-limit' });
  });

  it('does not take a huge time limit for a tiny one', async () => {
    assert.equal((await runner.run({ ...paper, options: { timeLimit: 1e9 } }).outcome).answer.stopped, undefined);
  });

  it('reports a worker that crashes, and then works again', async () => {
    for (const [path, message] of [
      ['exit', /ended with code 3/],
      ['throw', /a planted fault/],
    ]) {
      const outcome = await runner.run(solveJob({ path, text: '' })).outcome;
      assert.equal(outcome.cause, 'crash');
      assert.match(outcome.message, message);
    }
    assert.equal(await statusOf(paper), 'inconsistent');
  });

  it('reports a worker that runs out of memory, and then works again', async () => {
    runner = new Runner({ script: WORKER, heapMegabytes: 16 });
    const outcome = await runner.run(solveJob(generate({ generator: 'network', size: 2e5 }))).outcome;
    assert.equal(outcome.cause, 'memory');
    assert.match(outcome.message, /ran out of memory/);
    assert.equal(await statusOf(paper), 'inconsistent');
  });
});
