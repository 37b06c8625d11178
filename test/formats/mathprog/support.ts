import assert from 'node:assert/strict';
import { readModel } from '../../../server/src/formats/read';
import { hasErrors } from '../../../server/src/model/finding';
import { formatRational } from '../../../server/src/numerics/rational';
import { located } from '../../support/reading';

export function read(text, ...data) {
  return readModel({ path: 'model.mod', text, data: data.map((one, k) => ({ path: `data${k}.dat`, text: one })) });
}

export function readValid(text, ...data) {
  const model = read(text, ...data);
  assert.ok(!hasErrors(model.findings), model.findings.map(({ message }) => message).join('\n'));
  return model;
}

/** The errors, each as its code and the text that it underlines. */
export function errorsOf(text, ...data) {
  const model = read(text, ...data);
  return located(
    model,
    model.findings.filter(({ severity }) => severity === 'error'),
  );
}

/** A number as the problem holds it exactly, with `~` before an approximate one. */
export function valueOf(expression, before = '', data = '') {
  const { exact } = readValid(`${before} var v; s.t. r: v <= ${expression}; data; ${data}`);
  return `${exact.isRowApproximate(0) ? '~' : ''}${formatRational(exact.rowLimit(0, 'upper'))}`;
}

/** A set's members in order, as they stand in names. */
export function membersOf(set, before = '', data = '') {
  const { problem } = readValid(`${before} var v; s.t. r{${set}}: v <= 1; data; ${data}`);
  return problem.rows.names.map((name) => name.slice(2, -1)).join(' ');
}
