import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { solve } from '../../server/src/engine/solve';
import { readModel } from '../../server/src/formats/read';
import { CASES } from '../support/data';

/** The parameters of the paper's figures. */
export const AS_IN_PAPER = { step: 10, average: 'step', iterations: 30 };

export async function runOf(path, text, options = {}, marks = []) {
  const model = readModel({ path, text, marks });
  assert.deepEqual(
    model.findings.filter(({ severity }) => severity === 'error'),
    [],
  );
  let iterates = [];
  const onIterate = (iterate) => (iterates = iterate.t > iterates.at(-1)?.t ? [...iterates, iterate] : [iterate]);
  const result = await solve(model, options, { onIterate });
  return { model, problem: model.problem, result, iterates };
}

export function runCase(path, options = {}, marks = []) {
  return runOf(path, readFileSync(join(CASES, path), 'utf8'), options, marks);
}

export function assertNear(actual, expected, tolerance = 1e-6) {
  const [found, wanted] = [[actual].flat(2), [expected].flat(2)];
  const isNear = found.length === wanted.length && found.every((value, k) => Math.abs(value - wanted[k]) <= tolerance);
  assert.ok(isNear, `${JSON.stringify(actual)} is not within ${tolerance} of ${JSON.stringify(expected)}`);
}
