import assert from 'node:assert/strict';
import { chmodSync, linkSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { isSameFile, writeAtomically } from '../../server/src/host/write';
import { itOnPosix, useScratch } from '../support/scratch';

describe('writing a file', () => {
  const scratch = useScratch();

  it('replaces it and leaves nothing behind', () => {
    writeAtomically(scratch.write('model.lp', 'old'), 'new');
    assert.deepEqual([scratch.list(), scratch.read('model.lp')], [['model.lp'], 'new']);
  });

  itOnPosix('keeps its mode, whatever the umask', () => {
    for (const mode of [0o600, 0o666]) {
      chmodSync(scratch.write('model.lp', 'old'), mode);
      writeAtomically(scratch.path('model.lp'), 'new');
      assert.equal(statSync(scratch.path('model.lp')).mode & 0o777, mode);
    }
  });

  itOnPosix('goes through a link, even to a file that does not exist yet', () => {
    scratch.write('real/old.lp', 'old');
    for (const name of ['old.lp', 'new.lp']) {
      symlinkSync(`real/${name}`, scratch.path(name));
      writeAtomically(scratch.path(name), 'written');
      assert.ok(lstatSync(scratch.path(name)).isSymbolicLink());
      assert.equal(scratch.read(`real/${name}`), 'written');
    }
  });

  it('says why it cannot', () => {
    assert.throws(() => writeAtomically(scratch.path('nowhere/model.lp'), ''), /Cannot write .*no such file or folder/);
    assert.throws(() => writeAtomically(scratch.folder, ''), /Cannot write /);
  });

  it('knows one file by two names', () => {
    linkSync(scratch.write('a.lp', ''), scratch.path('b.lp'));
    assert.ok(isSameFile(scratch.path('a.lp'), scratch.path('b.lp')));
    assert.ok(!isSameFile(scratch.path('a.lp'), scratch.write('c.lp', '')));
  });
});
