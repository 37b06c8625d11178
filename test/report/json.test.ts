import assert from 'node:assert/strict';
import { conflicts } from '../../server/src/engine/conflicts';
import { solve } from '../../server/src/engine/solve';
import { readModel } from '../../server/src/formats/read';
import { stoppedAnswer } from '../../server/src/host/stopped';
import { jsonText, resultJson, searchJson, verifyJson } from '../../server/src/report/json';
import { inputOf, linearCase } from '../support/cli';

const paper = readModel(inputOf(linearCase('paper.lp')));
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, x) => (typeof x === 'number' ? Number(x.toFixed(5)) : x)));
const solved = async (model, options = {}) => resultJson(model, await solve(model, options));

describe('JSON', () => {
  it("has the documented fields for the paper's instance", async () => {
    const json = rounded(await solved(paper, { iterations: 30, step: 10 }));
    const expected = {
      format: 1,
      status: 'inconsistent',
      proof: 'exact',
      size: { rows: 2, columns: 2, nonzeros: 4 },
      findings: [],
      violation: { lower: 1.78885, upper: 1.78885 },
      objective: 23.2,
      variables: [
        { name: 'x1', value: 4 },
        { name: 'x2', value: 3.6 },
      ],
      rows: [
        { name: 'c1', activity: 0.4, shift: -1.6, u: -90.89974, v: -0.89443 },
        { name: 'c2', activity: 3.2, shift: -0.8, u: -48, v: -0.44721 },
      ],
      certificate: {
        rows: [
          { name: 'c1', multiplier: '-2' },
          { name: 'c2', multiplier: '-1' },
        ],
      },
    };
    assert.deepEqual(json, { ...json, ...expected });
    assert.equal(json.plan.relaxed, true);
  });

  it('gives a conflict its lines, and null for an implicit bound', async () => {
    const model = readModel({
      path: 'model.lp',
      text: 'Minimize\n x\nSubject To\n a: x + y <= 1\nBounds\n y >= 2\nEnd',
    });
    const [{ rows, bounds }] = searchJson(model, await conflicts(model)).conflicts;
    assert.deepEqual(rows, [{ name: 'a', multiplier: '1', side: 'upper', line: 4 }]);
    assert.deepEqual(bounds, [
      { name: 'x', side: 'lower', value: 0, line: null },
      { name: 'y', side: 'lower', value: 2, line: 6 },
    ]);
  });

  it('adds an index only where a name repeats, so that the result still verifies', async () => {
    const text = 'Minimize\n x\nSubject To\n a: x <= 9\n b: x + y >= 5\n a: x + y <= 1\nEnd';
    const model = readModel({ path: 'model.lp', text });
    const json = await solved(model);
    assert.deepEqual(
      json.rows.map((row) => row.index),
      [0, undefined, 2],
    );
    assert.equal(verifyJson(model, json).holds, true);
  });

  it('has the finding may-be-rounding', async () => {
    const { findings } = await solved(readModel(inputOf(linearCase('rounded-thirds.lp'))));
    assert.equal(findings.filter(({ code }) => code === 'may-be-rounding').length, 1);
  });

  it('holds null for what is infinite or unknown, and survives being printed', () => {
    const json = resultJson(paper, stoppedAnswer({ kind: 'solve', options: {} }, undefined, 'cancelled'));
    assert.deepEqual([json.reason, json.violation, json.objective], ['cancelled', { lower: 0, upper: null }, null]);
    assert.deepEqual(JSON.parse(jsonText(json)), json);
  });

  it('escapes what a terminal would obey', () => {
    assert.equal(jsonText(['\x1b\x9b\u202e']), '[\n  "\\u001b\\u009b\\u202e"\n]\n');
  });
});
