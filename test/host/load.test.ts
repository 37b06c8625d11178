import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { MAX_FILE_BYTES } from '../../server/src/formats/limits';
import { loadFile, loadModel, loadStream } from '../../server/src/host/load';
import { useScratch } from '../support/scratch';

describe('loading a model', () => {
  const scratch = useScratch();
  const dataOf = (path, options = {}) => loadModel(path, options).input.data.map(({ text }) => text);

  it('unzips and decodes it, and remembers how', () => {
    const { text, encoding } = loadFile(
      scratch.write('model.lp.gz', gzipSync(Buffer.from('\ufeffMinimize ö', 'utf16le'))),
    );
    assert.deepEqual([text, encoding], ['Minimize ö', { charset: 'utf-16le', bom: true, gzip: true }]);
  });

  it('takes the .dat beside a MathProg model, unless it has data or other data is named', () => {
    const [model, other] = [scratch.write('v1.2.mod', ''), scratch.write('other.dat', 'named')];
    assert.deepEqual(dataOf(model), []);
    scratch.write('v1.2.dat', 'beside');
    assert.deepEqual(dataOf(model), ['beside']);
    assert.deepEqual(dataOf(model, { data: [other] }), ['named']);
    assert.deepEqual(dataOf(scratch.write('v1.2.mod', 'param n;\ndata;\nparam n := 1;\n')), []);
    assert.deepEqual(dataOf(scratch.write('v1.2.lp', '')), []);
  });

  it('says why it cannot', () => {
    assert.throws(() => loadFile(scratch.path('absent.lp')), /absent\.lp: there is no such file/);
    assert.throws(() => loadFile(scratch.write('cut.lp.gz', gzipSync('Minimize').subarray(0, 12))), /damaged/);
  });

  it('refuses a file over the limit, and a stream that never ends', async () => {
    truncateSync(scratch.write('huge.lp', ''), MAX_FILE_BYTES + 1);
    assert.throws(() => loadFile(scratch.path('huge.lp')), /larger than the limit/);
    async function* endless() {
      for (const chunk = new Uint8Array(2 ** 20); ;) yield chunk;
    }
    await assert.rejects(loadStream('input', endless()), /larger than the limit/);
  });
});
