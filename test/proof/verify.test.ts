import assert from 'node:assert/strict';
import { readModel } from '../../server/src/formats/read';
import { formatRational } from '../../server/src/numerics/rational';
import { certify } from '../../server/src/proof/certify';
import { formatMultipliers } from '../../server/src/proof/multipliers';
import { checkCertificate } from '../../server/src/proof/verify';
import { PAPER } from '../support/conflicts';
import { lpWith, readLp } from '../support/reading';

function verdict(model, ...multipliers) {
  const check = checkCertificate(model, { rows: multipliers.map((multiplier, row) => ({ row, multiplier })) });
  return check.holds ? formatRational(check.margin) : check.flaw;
}

describe('checking a certificate', () => {
  it('gives the margin, in any way of writing the multipliers', () => {
    const paper = readLp(PAPER);
    assert.equal(verdict(paper, '-2', '-1'), '4');
    assert.equal(verdict(paper, '-0.2', '-1e-1'), '0.4');
    assert.equal(verdict(paper, '-2/3', '-1/3'), '4/3');
  });

  it('names the flaw', () => {
    const paper = readLp(PAPER);
    assert.equal(verdict(paper, '-1', '0'), 'no-contradiction');
    assert.equal(verdict(paper, '2', '1'), 'no-limit');
    assert.equal(verdict(paper), 'empty');
    for (const text of ['', 'NaN', '1/0', '-1e999999999', `-${'1'.repeat(200_001)}`]) {
      assert.equal(verdict(paper, text, '-1'), 'bad-multiplier');
    }
  });

  it('uses the decimals as written, where doubles would disagree', () => {
    assert.equal(
      verdict(readLp(lpWith(' r: 0.1 x + 0.2 y <= 0.3\nBounds\n x >= 1\n y >= 1')), '1'),
      'no-contradiction',
    );
    assert.equal(
      verdict(readLp(lpWith(' r: x >= 1.00000000000000000001\nBounds\n x <= 1')), '-1'),
      '0.00000000000000000001',
    );
  });

  it('needs a free variable to cancel exactly', () => {
    const model = readLp(lpWith(' a: 3 x <= 0\n b: x >= 1\nBounds\n x free'));
    assert.equal(verdict(model, '0.33333333333333333333', '-1'), 'no-bound');
    assert.equal(verdict(model, '1/3', '-1'), '1');
  });

  it('takes crossed bounds as a proof with no rows', () => {
    assert.equal(verdict(readLp(lpWith(' r: x + y >= 0\nBounds\n 5 <= y <= 3'))), '2');
  });

  it('refuses curved rows and numbers that are not exact', () => {
    assert.equal(verdict(readLp(lpWith(' r: x + [ y ^ 2 ] <= -1')), '1'), 'curved-row');
    const text = 'var x >= 0; s.t. r: sqrt(2) * x <= -1; end;';
    assert.equal(verdict(readModel({ path: 'model.mod', text }), '1'), 'approximate-row');
  });
});

describe('certifying floating-point multipliers', () => {
  const texts = (found) => [found.proof, ...found.certificate.rows.map(({ multiplier }) => multiplier)];

  it('finds short ones', () => {
    assert.deepEqual(texts(certify(readLp(PAPER), Float64Array.of(-0.8842838, -0.4669499))), ['exact', '-1', '-1']);
  });

  it('cancels free variables that rounding leaves', () => {
    const model = readLp(lpWith(' a: 1.2345677 x <= 0\n b: 0.7654321 x >= 1\nBounds\n x free'));
    assert.deepEqual(texts(certify(model, Float64Array.of(1 / 1.2345677, -1 / 0.7654321))), [
      'exact',
      '0.7654321',
      '-1.2345677',
    ]);
  });

  it('certifies nothing about a consistent model', () => {
    const model = readLp(lpWith(' a: x + y <= 0\n b: x + 1.000000000000000001 y >= 1\nBounds\n x free\n y free'));
    assert.equal(certify(model, Float64Array.of(1, -1)), null);
    assert.equal(certify(model, Float64Array.of(0, NaN)), null);
  });
});

describe('writing multipliers', () => {
  it('prefers small integers, then short decimals', () => {
    assert.deepEqual(formatMultipliers([-2n, -1n]), ['-2', '-1']);
    assert.deepEqual(formatMultipliers([4000n, -1481n, 2000n]), ['1', '-0.37025', '0.5']);
    assert.deepEqual(formatMultipliers([123456789013n, -7n]), ['1.23456789013', '-0.00000000007']);
  });
});
