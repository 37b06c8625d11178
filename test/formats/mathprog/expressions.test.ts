import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as rational from '../../../server/src/numerics/rational';
import { located } from '../../support/reading';
import { membersOf, read, readValid, valueOf } from './support';

function cases(title, evaluate, table) {
  it(title, () => {
    for (const [text, expected] of Object.entries(table)) assert.equal(evaluate(text), expected, text);
  });
}

const truthOf = (condition) => valueOf(`if ${condition} then 1`) === '1';
const stringOf = (expression) => membersOf(`{${expression}}`);

describe('MathProg expressions', () => {
  cases('follow the precedence of operators', valueOf, {
    '2 + 3 * 4 - 6 / 4': '12.5',
    '-2^2': '-4',
    '2 ** 3 ^ 2': '512',
    '2^-1 * 3': '1.5',
    '2 * -3 - -1': '-5',
    'sum{i in 1..3} i * 2 + 1': '13',
    '2 * prod{i in 1..4} i / 2': '3',
    '3 less 5 + 1': '1',
    'if 0 then 1 else 2 + 3': '5',
    '1 + if 0 then 7': '1',
  });

  cases('have the built-in functions', valueOf, {
    '-7 div 2': '-3',
    '-7 mod 3': '2',
    '7 mod -3': '-2',
    '7 mod 0': '7',
    '5.5 mod 2': '1.5',
    'round(-2.5) + 10 * round(2.5)': '28',
    'round(1234.567, 2) + trunc(-1234.567, -2)': '34.57',
    'ceil(-1.5) * floor(-1.5) + abs(-0.25)': '2.25',
    'min(3, 1, 2) + max{i in 1..4} i^2': '17',
    "card({1, 'a'} cross 1..3) + length('it''s')": '10',
    "'1' & '2'": '12',
    'sqrt(2.25) + exp(0) + log(1) + sin(0)': '2.5',
    'atan(1, -1)': `~${(3 * Math.PI) / 4}`,
    "str2time('07/14/98 13:47', '%m/%d/%y %H:%M')": '900424020',
    "str2time('2 march 1970 +01:00', '%d %b %Y %z')": String(60 * 86400 - 3600),
  });

  cases('make strings', stringOf, {
    "'p' & 1/4 & '_' & 1/3": 'p0.25_0.333333333333333',
    "'p' & 1e20 & 0.00001": 'p1e+201e-05',
    "substr('farkas', 2, 3) & substr('lemma', 4)": 'arkma',
    "'New York', '12', 12, 'it''s'": "'New York' '12' 12 'it''s'",
    "time2str(1609632000, '%F %a %G-%V %j %I%p')": "'2021-01-03 Su 2020-53 003 12AM'",
  });

  cases('make sets in the order that glpsol does', membersOf, {
    '10..1 by -4': '10 6 2',
    '3..1': '',
    '{3, 1} union {2, 1}': '3 1 2',
    '1..5 diff {2} inter 1..2 symdiff {5, 6}': '1 3 4 6',
    "1..2 cross {'a', 'b'}": '1,a 1,b 2,a 2,b',
    'i in 1..3, j in i + 1..3': '1,2 1,3 2,3',
    'i in 1..2, (i + 1, j) in {(2, 7), (3, 8), (2, 9)}': '1,7 1,9 2,8',
    '(i, 2, k) in {(5, 1), (6, 2)} cross 1..2': '6,1 6,2',
    'setof{i in -2..2} (i^2, 0)': '4,0 1,0 0,0',
    'if 1 > 2 then {(1, 1)} else {} union {(2, 2)}': '2,2',
    '1..2, 7, 8': '1,7 1,8 2,7 2,8',
  });

  cases('decide conditions', truthOf, {
    "9 < '1' and 'a' < 'b' and 1 <> '1'": true,
    'not 1 = 2 && 2 != 3 || 1/0': true,
    '(1, 2) in 1..1e9 cross 1..1e9': true,
    '3 !in {i in 1..1e12: i mod 2 = 0}': true,
    '2.5 in 1..5': false,
    '{1, 2} not within 2..5': true,
    'forall{i in {}} 0': true,
    'exists{i in 1..3} i > 2 and i < 3': false,
  });

  it('follows definitions to any depth, in any order', () => {
    assert.equal(valueOf('f[20000]', 'param f{n in 0..20000} := if n = 0 then 0 else f[n - 1] + 0.1;'), '2000');
    const reach = 'set R{k in 0..3} := if k = 0 then {1} else R[k - 1] union setof{i in R[k - 1]} 2 * i;';
    assert.equal(membersOf('R[3]', reach), '1 2 4 8');
  });

  it('draws the same random numbers on every reading, and warns', () => {
    const text = 'var v; s.t. r{i in 1..200}: v <= Uniform(2, 3);';
    const { upper } = read(text).problem.rows;
    assert.deepEqual(read(text).problem.rows.upper, upper);
    assert.ok(new Set(upper).size === 200 && upper.every((value) => value >= 2 && value < 3));
    assert.deepEqual(located(read(text)), ['seeded-random: Uniform(2, 3)']);
  });
});

describe('exact values in MathProg', () => {
  cases('survive arithmetic', valueOf, {
    '0.1 * 3': '0.3',
    '1/3 + 1/7': '10/21',
    '1.1^-3': '1000/1331',
    '2^64 + 1': '18446744073709551617',
    '0.12345678901234567890123': '0.12345678901234567890123',
    'sum{t in 0..0.5 by 0.1} t': '1.5',
    'max(0.1 * 3, 0.30000000000000001)': '0.30000000000000001',
  });

  it('are given up, and said to be, where there is no short fraction', () => {
    for (const text of ['sqrt(2)', '2^0.5', 'exp(1)', '1.0001^100000', 'sum{i in 1..3000} 1/i']) {
      assert.match(valueOf(text), /^~/, text);
    }
    const { exact } = readValid('var x >= sqrt(2); var y; s.t. r: y + sqrt(3) * x - sqrt(3) * x <= 1; s.t. s: x <= 2;');
    assert.deepEqual(
      [exact.isBoundApproximate(0), exact.isRowApproximate(0), exact.isRowApproximate(1)],
      [true, true, false],
    );
  });

  it('round to the doubles of the problem', () => {
    const { columns, matrix } = readValid(
      'var x >= 0.1*3, <= 0.3; var y; s.t. r: x + 0.1*y + 0.2*y - 0.3*y <= 1;',
    ).problem;
    assert.deepEqual([[...columns.lower], [...columns.upper], [...matrix.value]], [[0.3], [0.3], [1]]);
  });

  it('leave conditions to floating point, as glpsol does, and warn where that matters', () => {
    assert.equal(valueOf('floor(0.29 * 100)'), '28');
    assert.equal(membersOf('0..0.3 by 0.1'), '0 0.1 0.2');
    const model = read('var v; s.t. r: v <= if 0.1 * 3 = 0.3 then 1 else 2;');
    assert.deepEqual([model.problem.rows.upper[0], located(model)], [2, ['rounding-decides: 0.1 * 3 = 0.3']]);
  });

  it('stay exact when a comparison late in a long expansion is the first to need them', () => {
    const before = 'param third := 1/3; check sum{i in 1..600000} i > 0; check third < 1;';
    assert.equal(valueOf('third', before), '1/3');
  });

  it('equal the result of plain rational arithmetic', () => {
    const decimal = fc
      .tuple(fc.oneof(fc.bigInt(1n, 999n), fc.bigInt(1n, 10n ** 17n)), fc.integer({ min: 0, max: 18 }))
      .map(([digits, places]) => `${digits}e-${places}`);
    const operations = { '+': rational.add, '-': rational.subtract, '*': rational.times, '/': rational.divide };
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(operations)), decimal), { maxLength: 4 });
    const property = fc.property(decimal, steps, (first, rest) => {
      const text = rest.reduce((left, [operator, right]) => `(${left} ${operator} ${right})`, first);
      const apply = (left, [operator, right]) => operations[operator](left, rational.parseRational(right));
      const expected = rest.reduce(apply, rational.parseRational(first));
      fc.pre(expected.numerator !== 0n);
      assert.deepEqual(readValid(`var v; s.t. r: ${text} * v <= 1;`).exact.coefficient(0), expected);
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});
