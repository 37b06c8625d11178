import assert from 'node:assert/strict';
import fc from 'fast-check';
import { evaluateTerms } from '../../server/src/model/expression';
import { hasErrors } from '../../server/src/model/finding';
import { rangeOf } from '../../server/src/model/interval';
import { objectiveAt } from '../../server/src/model/point';
import { read } from '../formats/mathprog/support';
import { located, lpWith, readLp } from '../support/reading';
import { seeded } from '../support/seeded';

/** x and y are free, p and q are positive, and n is negative. */
const VARIABLES = 'var x; var y; var p >= 0, <= 3; var q >= 0.5; var n <= 0; all: x + y + p + q + n <= 1;';
const findingsOf = (constraint) => located(read(`${VARIABLES} r: ${constraint};`));

describe('the proof of convexity', () => {
  const proved = [
    '2*x^2 + 2*x*y + 2*y^2 <= 1',
    'x^2 - 2*x*y + y^2 <= 1',
    '(x + y)^2 - x*y <= 1',
    '(x - y) * (2*x - 2*y) <= p',
    '(x + 1)^2 - (x - 1)^2 = 1',
    'p >= x^4 + abs(y)^3 + 2^x',
    'sqrt(p) + log10(q) + min(x, -y^2) + n^3 >= 1',
    '1/p + 3/q^2 + p^1.5 + p*sqrt(p) + p*p*p <= 9',
    'p*log(p) + 2*q*(log(q/3) - 1) <= 1',
    '1/sqrt(p) + exp(x^2) + max(x, 0)^2 + (x less 1) <= 9',
    'sqrt(4*(x - 1)^2 + y^2 + 1) <= p',
    'sqrt(x^2 + x*y + y^2 - x + 1) <= 2',
    '(0.3 - 0.1*p)^3 <= 1',
    'x * (if 1 then 2 else y) = 1',
  ];
  for (const constraint of proved) it(`accepts ${constraint}`, () => assert.deepEqual(findingsOf(constraint), []));

  const offenders = {
    'x^2 + y^2 >= 1': 'x^2 + y^2',
    'x^2 + 3*x*y + y^2 <= 1': '3*x*y',
    'x^2 - (y - 1)^2 <= 1': '(y - 1)^2',
    'x + y^2 = 1': 'y^2',
    'x^3 <= 1': 'x^3',
    'x^1.5 <= 1': 'x^1.5',
    '1/x <= 1': '1/x',
    'exp(1 + max(x, sqrt(p))) <= 1': 'sqrt(p)',
    'abs(exp(x) - 2) <= 1': 'exp(x)',
    'log(exp(x) + exp(y)) >= 1': 'exp(x)|exp(y)',
    'sqrt(x^2 - 1) <= 1': 'x^2',
    'p - exp(x) <= 1': 'exp(x)',
    '1 + p*log(q) <= 1': 'p*log(q)',
    '1 + x/q <= 1': 'x/q',
    '1 + sin(x) <= 1': 'sin(x)',
  };
  for (const [constraint, terms] of Object.entries(offenders)) {
    const expected = terms.split('|').map((term) => `not-convex: ${term}`);
    it(`underlines ${terms} in ${constraint}`, () => assert.deepEqual(findingsOf(constraint), expected));
  }

  it('says which rule fails', () => {
    const [{ message }] = read(`${VARIABLES} r: exp(sqrt(p)) <= 2;`).findings;
    assert.match(message, /sqrt is concave, but exp is convex and rising, so its argument must be convex/);
  });

  it('warns of a domain that the bounds do not give, and rejects one that they rule out', () => {
    assert.deepEqual(findingsOf('log(x) + sqrt(1 - y^2) >= 0'), [
      'implicit-domain: log(x)',
      'implicit-domain: sqrt(1 - y^2)',
    ]);
    assert.deepEqual(findingsOf('log(n) >= 0'), ['outside-domain: log(n)']);
  });

  it('reports a family once, and judges LP files too', () => {
    assert.deepEqual(located(read('var x{1..500}; r{i in 1..500}: x[i]^2 >= 1;')), ['not-convex: x[i]^2']);
    assert.deepEqual(
      readLp(lpWith(' c: [ x * y ] <= 1')).findings.map(({ code }) => code),
      ['not-convex'],
    );
  });
});

const BOXES = { a: [-2, 2], b: [0, 3], c: [0.5, 2], d: [-3, -0.25] };

/** Text that is an expression both in MathProg and, given Math's functions, in JavaScript. */
const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  const number = fc.constantFrom('2', '0.5', '3', '(-1)', '(-2)', '1.5', '(-0.5)', '4');
  const variable = fc.constantFrom(...Object.keys(BOXES));
  const pair = (write) => fc.tuple(inner, inner).map(([u, v]) => write(u, v));
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      variable,
      fc.tuple(inner, fc.constantFrom('+', '*', '**'), number).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(inner, number).map(([u, k]) => `(${u} ** ${k})`),
      fc.tuple(inner, fc.constantFrom('+', '+', '-', '*'), inner).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(fc.constantFrom('abs', 'exp', 'log', 'sqrt', '1 / ', '0 - '), inner).map(([f, u]) => `(${f}(${u}))`),
      fc.oneof(
        pair((u, v) => `max(${u}, ${v})`),
        pair((u, v) => `min(${u}, ${v})`),
      ),
      fc.oneof(
        pair((u, v) => `sqrt(${u} ** 2 + 2 * ${v} ** 2)`),
        pair((u) => `(${u} * log(2 * ${u}))`),
      ),
    ),
  };
});

describe('whatever is called convex', () => {
  it('equals what was written, stays in its range, and passes midpoint tests term by term', () => {
    const declarations = Object.entries(BOXES).map(([name, [lower, upper]]) => `var ${name} >= ${lower}, <= ${upper};`);
    let accepted = 0;
    const property = fc.property(expression, fc.boolean(), (text, isMaximum) => {
      const sense = isMaximum ? 'maximize' : 'minimize';
      const { problem, findings } = read(`${declarations.join('')} all: a + b + c + d <= 9; ${sense} f: ${text};`);
      const { terms } = problem.objective;
      if (hasErrors(findings) || terms.length === 0) return;
      accepted++;
      const written = new Function('[a, b, c, d]', `const { abs, exp, log, sqrt, max, min } = Math; return ${text};`);
      const range = rangeOf(
        { constant: 0, columns: [], coefficients: [], terms },
        problem.columns.lower,
        problem.columns.upper,
      );
      const random = seeded(accepted);
      const point = () =>
        Float64Array.from(Object.values(BOXES), ([lower, upper]) => lower + (upper - lower) * random());
      const isAtMost = (low, high) => low <= high + 1e-9 * (1 + Math.abs(high));
      for (let trial = 0; trial < 20; trial++) {
        const [u, v] = [point(), point()];
        if (![u, v].every((x) => Number.isFinite(written(x)))) continue;
        assert.ok(isAtMost(objectiveAt(problem, u), written(u)) && isAtMost(written(u), objectiveAt(problem, u)));
        assert.ok(isAtMost(range.lower, evaluateTerms(terms, u)) && isAtMost(evaluateTerms(terms, u), range.upper));
        for (const term of terms) {
          const f = (x) => (isMaximum ? -1 : 1) * evaluateTerms([term], x);
          assert.ok(isAtMost(f(u.map((value, j) => (value + v[j]) / 2)), (f(u) + f(v)) / 2));
        }
      }
    });
    fc.assert(property, { seed: 4, numRuns: 6000 });
    assert.ok(accepted > 500, `only ${accepted} expressions were accepted`);
  });
});
