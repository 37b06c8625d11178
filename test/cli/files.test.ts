import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { farkas, farkasJson, linearCase, PAPER, PLANNING } from '../support/cli';
import { useScratch } from '../support/scratch';

const ORIGINAL = readFileSync(PAPER, 'utf8');
const REPAIRED = ORIGINAL.replace('>= 4', '>= 0');
const MATHPROG = 'param need;\nvar x >= 0, <= 4;\nminimize cost: x;\ns.t. serve: x >= need;\nend;\n';

describe('commands that write a model', () => {
  const scratch = useScratch();
  const run = (...args) => farkas(args, { cwd: scratch.folder });
  const repair = (input, output, ...flags) => run('repair', input, '-o', output, '--hard', 'c1', ...flags);

  it('repair the example so that it solves, and say what moved', () => {
    const { code, json } = farkasJson(['repair', PLANNING, '-o', scratch.path('out.lp'), '--norm', 'count']);
    assert.deepEqual([code, json.status, json.changes.length], [0, 'repaired', 1]);
    assert.equal(Math.abs(json.changes[0].to - json.changes[0].from), 100);
    assert.equal(run('solve', 'out.lp').code, 0);
  });

  it('keep the encoding, the line ends and the compression', () => {
    const stored = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    scratch.write('in.lp.gz', gzipSync(stored(ORIGINAL)));
    repair('in.lp.gz', 'out.lp.gz');
    repair('in.lp.gz', 'out.lp');
    assert.deepEqual(gunzipSync(scratch.bytes('out.lp.gz')), stored(REPAIRED));
    assert.deepEqual(scratch.bytes('out.lp'), stored(REPAIRED));
    assert.deepEqual(gunzipSync(scratch.bytes('in.lp.gz')), stored(ORIGINAL));
  });

  it('overwrite the input when it is the named output, and work in a pipe', () => {
    scratch.write('model.lp', ORIGINAL);
    const piped = repair('model.lp', '-');
    assert.deepEqual([piped.stdout, scratch.read('model.lp')], [REPAIRED, ORIGINAL]);
    assert.match(piped.stderr, /Lower c2 by 4/);
    repair('model.lp', 'model.lp');
    assert.equal(scratch.read('model.lp'), REPAIRED);
  });

  it('write repaired data beside the output, and over the input only when told to', () => {
    scratch.write('in.mod', MATHPROG);
    scratch.write('in.dat', 'param need := 6;\n');
    assert.equal(run('repair', 'in.mod', '-o', 'out.mod').code, 0);
    assert.deepEqual([scratch.read('out.mod'), scratch.read('out.dat')], [MATHPROG, 'param need := 4;\n']);
    assert.match(run('repair', 'in.mod', '-o', 'in.mod').stderr, /would overwrite in\.dat/);
    assert.equal(scratch.read('in.dat'), 'param need := 6;\n');
    run('repair', 'in.mod', '-o', 'in.mod', '--data-output', 'in.dat');
    assert.equal(scratch.read('in.dat'), 'param need := 4;\n');
  });

  it('write nothing where no repair exists, or under the name of another format', () => {
    assert.equal(run('repair', linearCase('hard-rows-clash.lp'), '-o', 'out.lp').code, 1);
    assert.equal(repair(PAPER, 'out.mps').code, 2);
    assert.equal(run('convert', PAPER, '-o', 'out.txt').code, 2);
    assert.deepEqual(scratch.list(), []);
  });

  it('convert by the name of the output', () => {
    assert.equal(run('convert', PAPER, '-o', 'out.MPS.gz').code, 0);
    assert.match(gunzipSync(scratch.bytes('out.MPS.gz')).toString(), /^ROWS$/m);
    assert.match(run('convert', 'out.MPS.gz', '--to', 'lp', '-o', '-').stdout, /c1: x1 - x2 >= 2/);
  });
});
