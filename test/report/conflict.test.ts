import assert from 'node:assert/strict';
import { conflictFindings, describeConflict } from '../../server/src/report/conflict';
import { derivationLines, deriveConflict, deriveSeparator } from '../../server/src/report/derivation';
import { conflictIn, PAPER } from '../support/conflicts';
import { located, lpWith, readLp, textAt } from '../support/reading';

async function explained(text) {
  const model = readLp(text);
  const conflict = await conflictIn(model);
  const findings = conflictFindings(model, conflict);
  return {
    model,
    conflict,
    findings,
    ...describeConflict(model, conflict),
    proof: derivationLines(deriveConflict(model, conflict)),
  };
}

describe('the wording of a conflict', () => {
  it('names its members and points at their text', async () => {
    const { model, headline, summary, members, findings } = await explained(PAPER);
    assert.equal(headline, 'c1, c2 and x1 <= 4 cannot all hold');
    assert.equal(summary, '2 rows and 1 bound, irreducible');
    assert.equal(textAt(model, members[0].span), 'c1: x1 - x2 >= 2');
    assert.deepEqual(findings, []);
  });

  it('labels a set that was cut short', async () => {
    const { model, conflict } = await explained(PAPER);
    assert.match(describeConflict(model, { ...conflict, irreducible: false }).summary, /not yet minimal$/);
  });

  it('explains an implicit bound', async () => {
    const { members, notes } = await explained(lpWith(' r: x <= -1'));
    assert.equal(members[1].label, 'x >= 0 (implicit: the default lower bound)');
    assert.match(notes[1], /gives x no lower bound/);
  });

  it('names written members first, and counts many implicit ones', async () => {
    const { headline } = await explained(lpWith(' r: a + b + c + x <= 1\nBounds\n x >= 2', 'a'));
    assert.equal(headline, 'r, x >= 2 and 3 implicit bounds cannot all hold');
  });

  it('groups members by family', async () => {
    const demands = [1, 2, 3, 4].map((k) => ` demand[${k}]: x${k} >= 1`).join('\n');
    const { headline } = await explained(lpWith(`${demands}\n supply: x1 + x2 + x3 + x4 <= 3.5`, 'x1'));
    assert.equal(headline, 'demand[*] (4 rows) and supply cannot all hold');
  });

  it("tells how to keep one's own names", async () => {
    const { findings } = await explained(
      `\\* Source Pyomo model name=m *\\\n${lpWith(' c_l_x3_: x >= 2\n c_u_x4_: x <= 1')}`,
    );
    assert.match(findings[0].message, /symbolic_solver_labels/);
  });

  it('repeats a disputed reading only where the conflict rests on it', async () => {
    const { model, findings } = await explained(lpWith(' a: x + 4 <= 5\n b: x >= 2\n other: y + 1 >= 0'));
    assert.deepEqual(
      located(model, findings).map((line) => line.split(':')[0]),
      ['disputed-reading'],
    );
    assert.match(findings[0].message, /^a is in the conflict/);
  });
});

describe('a derivation', () => {
  const OF_PAPER = [
    'Multiply these rows and add them:',
    '  2 × (c1: x1 - x2 >= 2)',
    '  1 × (c2: -x1 + 2 x2 >= 4)',
    'That gives:',
    '  x1 >= 8',
    'But the bound says:',
    '  x1 <= 4',
    'So x1 is at most 4, which is 4 short of 8.',
  ];

  it('is arithmetic that a person can follow', async () => {
    assert.deepEqual((await explained(PAPER)).proof, OF_PAPER);
  });

  it("is the same from the paper's v*", () => {
    const separator = {
      multipliers: Float64Array.of(-2, -1).map((value) => value / Math.sqrt(5)),
      margin: 4 / Math.sqrt(5),
    };
    assert.deepEqual(derivationLines(deriveSeparator(readLp(PAPER), separator)), OF_PAPER);
  });

  it('says when rows contradict each other whatever the bounds', async () => {
    const { proof } = await explained(lpWith(' a: x + y >= 5\n b: x + y <= 3'));
    assert.deepEqual(proof.slice(-2), [
      '  0 <= -2',
      'Every variable cancels, so these rows contradict each other whatever the bounds.',
    ]);
  });

  it('shows enough digits for a small margin', async () => {
    const { proof } = await explained(lpWith(' r: x >= 1000.0000001\nBounds\n x <= 1000'));
    assert.equal(proof.at(-1), 'So x is at most 1000, which is 1e-7 short of 1000.0000001.');
  });
});
