import assert from 'node:assert/strict';
import { checkModel } from '../../../server/src/explain/checks';
import { readModel } from '../../../server/src/formats/read';
import { writeModel } from '../../../server/src/formats/write';
import { fixed, located, lpWith, readLp, readMps } from '../../support/reading';

const checked = (model) => located(model, checkModel(model));
const mended = (text, code, choice = 0) => fixed(readLp(text), code, { findings: checkModel(readLp(text)), choice });

describe('a near miss', () => {
  const using = (meant, typed) => lpWith(`r: ${meant} + y >= 1\nq: ${typed} + 2 y <= 9`, `${meant} + y`);
  for (const [meant, typed] of [
    ['steel', 'stel'],
    ['labour_hours', 'labuor_hours'],
    ['make_3', 'maek_3'],
    ['x1', 'X1'],
    ['x1', 'x_1'],
    ['x1', 'xl'],
    ['chairs', 'chair'],
  ]) {
    it(`is ${typed} for ${meant}`, () => {
      assert.deepEqual(checked(readLp(using(meant, typed))), [`near-miss: ${typed}`]);
      assert.equal(mended(using(meant, typed), 'near-miss'), using(meant, meant));
    });
  }

  for (const [one, other] of [
    ['x1', 'x2'],
    ['make_1', 'make_12'],
    ['ship_a', 'ship_b'],
    ['plantA', 'plantB'],
    ['x', 'X'],
    ['x_in', 'x_on'],
    ['s_11', 's_1_1'],
  ]) {
    it(`is not ${other} beside ${one}`, () => assert.deepEqual(checked(readLp(using(one, other))), []));
  }

  it('is found in a bound, and in MPS', () => {
    assert.deepEqual(checked(readLp(lpWith('r: steel >= 1\nBounds\n steeel <= 4', 'steel'))), ['near-miss: steeel']);
    assert.deepEqual(checked(readMps(writeModel(readLp(using('steel', 'stel')), 'mps').text)), ['near-miss: stel']);
  });
});

describe('an unused variable', () => {
  it('is reported, and its lines can go', () => {
    const text = lpWith('r: x >= 1\nBounds\n -1 <= spare <= 1e3\nGenerals\n spare');
    assert.deepEqual(checked(readLp(text)), ['unused-variable: spare']);
    assert.equal(mended(text, 'unused-variable'), lpWith('r: x >= 1\nBounds\nGenerals'));
  });

  it('is not one that only an indicator or a square uses', () => {
    assert.deepEqual(checked(readLp(lpWith('r: z = 1 -> w >= 1\nq: [ v ^ 2 ] <= 4'))), []);
  });
});

describe('parallel rows', () => {
  it('are duplicates at any scale and in any order', () => {
    const text = lpWith('r: x + 0.1 y <= 4\nq: - 0.3 y - 3 x >= -12');
    assert.deepEqual(checked(readLp(text)), ['duplicate-row: q: - 0.3 y - 3 x >= -12']);
    assert.equal(mended(text, 'duplicate-row'), lpWith('r: x + 0.1 y <= 4'));
  });

  it('contradict each other until either limit moves', () => {
    const text = lpWith('r: x + y <= 4\nq: 3 x + 3 y >= 15');
    assert.deepEqual(checked(readLp(text)), ['contradictory-rows: q: 3 x + 3 y >= 15']);
    const fixes = [0, 1].map((choice) => mended(text, 'contradictory-rows', choice));
    assert.deepEqual(fixes.sort(), [text.replace('>= 15', '>= 12'), text.replace('<= 4', '<= 5')]);
  });

  it('are judged exactly', () => {
    assert.deepEqual(checked(readLp(lpWith('r: x + y <= 4\nq: x + 1.00000000000000000001 y >= 5'))), []);
    assert.deepEqual(checked(readLp(lpWith('r: 0.1 x + 0.1 y <= 0.3\nq: x + y >= 3'))), []);
  });

  it('are found in MathProg', () => {
    const model = readModel({ path: 'a.mod', text: 'var x; var y;\ns.t. r: x + y <= 4;\ns.t. q: x + y >= 5;\n' });
    assert.deepEqual(
      checkModel(model).map(({ code }) => code),
      ['contradictory-rows'],
    );
  });
});

describe('a range of coefficients', () => {
  it('is reported in a row, or else once for the model', () => {
    assert.deepEqual(checked(readLp(lpWith('r: x - 1e12 y <= 0'))), ['coefficient-range: 1e12 y']);
    assert.deepEqual(checked(readLp(lpWith('r: 1e-9 x <= 1\nq: 1e7 y <= 1'))), ['coefficient-range: 1e-9 x']);
    assert.deepEqual(checked(readLp(lpWith('r: 0.001 x - 1e6 y <= 0'))), []);
  });
});

describe('a conflict that needs no solve', () => {
  for (const [body, finding, message] of [
    ['Bounds\n 5 <= x <= 3', 'crossed-bounds: 3', /at least 5 and at most 3/],
    ['r: >= 5', 'empty-row: r: >= 5', /no variables/],
    ['r: x + 2 y <= -1', 'unreachable-limit: r: x + 2 y <= -1', /no less than 0/],
    ['r: 0.1 x >= 1\nBounds\n x <= 3', 'unreachable-limit: r: 0.1 x >= 1', /no more than 0.3\./],
  ]) {
    it(`is a warning for ${JSON.stringify(body)}, which its fix clears`, () => {
      const model = readLp(lpWith(body));
      const findings = checkModel(model);
      assert.deepEqual([located(model, findings), findings[0].severity], [[finding], 'warning']);
      assert.match(findings[0].message, message);
      assert.deepEqual(checked(readLp(mended(lpWith(body), findings[0].code))), []);
    });
  }

  it('is not said twice for a negative upper bound', () =>
    assert.deepEqual(checked(readLp(lpWith('Bounds\n x <= -2'))), []));
});
