import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');
export const CASES = join(ROOT, 'test', 'cases');
export const NETLIB = join(ROOT, '..', 'shared', 'data');

/** A suite that shows as pending where the Netlib models are absent. */
export function describeWithNetlib(title, body) {
  if (existsSync(NETLIB)) describe(title, body);
  else describe(title, () => it('needs the Netlib models in ../shared/data'));
}

/** The [file name, expectation] pairs of a folder of models. */
export function expectations(folder) {
  return Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));
}
