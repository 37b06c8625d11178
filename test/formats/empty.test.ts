import assert from 'node:assert/strict';
import { readModel } from '../../server/src/formats/read';

describe('a file with no model, as a failed export leaves', () => {
  for (const [path, comment] of [
    ['a.lp', '\\'],
    ['a.mps', '*'],
    ['a.mod', '#'],
  ]) {
    it(`is an error and never an optimum: ${path}`, () => {
      for (const text of ['', ' \n', `${comment} written by a script\n`]) {
        assert.deepEqual(
          readModel({ path, text }).findings.map(({ severity, code }) => [severity, code]),
          [['error', 'empty-file']],
        );
      }
    });
  }
});
