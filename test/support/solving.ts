import assert from 'node:assert/strict';
import { join } from 'node:path';
import { solve } from '../../server/src/engine/solve';
import { readModel } from '../../server/src/formats/read';
import { inputOf } from './cli';
import { CASES } from './data';

export const caseModel = (folder, name) => readModel(inputOf(join(CASES, folder, name)));

/** Numbers, or lists of them, that differ by at most `tolerance`. */
export function assertNear(actual, expected, tolerance) {
  const [got, wanted] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : Array.from(value)));
  assert.ok(
    got.length === wanted.length && got.every((value, k) => Math.abs(value - wanted[k]) <= tolerance),
    `${got} is not ${wanted}`,
  );
}

/** Both ends of the bracket are θ*, to this part of it. */
export function assertViolation({ lower, upper }, theta, tolerance = 1e-6) {
  assertNear([lower, upper], [theta, theta], tolerance * theta);
}

/** The result, and the iterates of the last run. */
export async function solveWithIterates(model, options) {
  let iterates = [];
  const onIterate = (iterate) => (iterates = [...iterates.filter(({ t }) => t < iterate.t), iterate]);
  const result = await solve(model, options, { onIterate });
  return { result, iterates };
}
