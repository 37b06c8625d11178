import assert from 'node:assert/strict';
import { located, rowsOf } from '../../support/reading';
import { errorsOf, membersOf, readValid, valueOf } from './support';

describe('MathProg data', () => {
  it('gives sets in every form', () => {
    const forms = [
      ':= (1,a) (1,b) (2,b)',
      '1 a, 1 b, 2 b',
      ':= (1,*) a b (*,b) 2',
      ': a b := 1 + + 2 - +',
      '(tr) 1 := a + b + : 2 := a - b +',
    ];
    for (const form of forms) assert.equal(membersOf('S', 'set S dimen 2;', `set S ${form};`), '1,a 1,b 2,b', form);
    assert.equal(membersOf('S', 'set S dimen 3;', 'set S (*,7,*) : a b := 1 + - (2,2,2);'), '1,7,a 2,2,2');
    assert.equal(membersOf("S['k']", "set S{{'k', 'm'}};", 'set S[m] := ; set S[k] := 3 1;'), '3 1');
  });

  it('tells numbers from symbols', () => {
    assert.equal(
      membersOf('S', 'set S;', "set S := San-Diego 1st +1.50 '1.5' in a.b;"),
      "San-Diego '1st' 1.5 '1.5' in a.b",
    );
  });

  it('gives parameters in every form', () => {
    const forms = [
      'p default 9 := 1 a 1, 1 b 2, 2 b 4',
      'p default 9 [1,*] a 1 b 2 [2,b] 4',
      'p default 9 : a b := 1 1 2 2 . 4',
      'p default 9 (tr) : 1 := a 1 b 2 : 2 := b 4',
      'default 9 : p := 1 a 1 1 b 2 2 a . 2 b 4',
    ];
    const digits = "1000 * p[1,'a'] + 100 * p[1,'b'] + 10 * p[2,'a'] + p[2,'b']";
    for (const form of forms)
      assert.equal(valueOf(digits, "param p{1..2, {'a', 'b'}};", `param ${form};`), '1294', form);
  });

  it('gives a set and its parameters in one table', () => {
    const model = 'set S; param p{S}; param q{s in S} symbolic default s;';
    assert.equal(membersOf('setof{s in S} (q[s] & p[s])', model, 'param : S : p, q := a 1 . b -2 z;'), 'a1 z-2');
  });

  it('comes from several files, which replace the data section', () => {
    const text = 'param a; param b default 5; param c; var x; r: x <= a + b + c; data; param b := 100;';
    const model = readValid(text, 'param a := 1;', 'data; param c := 0.5; end;');
    assert.deepEqual([rowsOf(model), located(model)], [['r: 1 x in [-inf, 6.5]'], ['data-ignored: data;']]);
  });

  const model = 'set S within 1..3; param p{S} integer, >= 0; param k := 1; var x; r{s in S}: x <= p[s];';
  const faults = {
    '': 'missing-data: S',
    'set S := 1 2; param p := 1 5;': 'missing-data: p[s]',
    'set S := 1 7; param p default 0;': 'bad-data: S',
    'set S := 1; param p := 1 -5;': 'bad-data: -5',
    'set S := 1; param p := 1 0.5;': 'bad-data: 0.5',
    'set S := 1; param p := 1 five;': 'bad-data: five',
    'set S := 1; param p := 1 5; param k := 2;': 'bad-data: k',
    'set S := 1; param p := 1 5 2 6;': 'out-of-domain: 6',
    'set S := 1 2 2; param p default 0;': 'duplicate-entry: 2',
    'set S := 1; param p := 1 5 1 6;': 'duplicate-entry: 6',
    'set S := 1; param p := 1;': 'syntax: ;',
    'set S := 1\nparam p := 1 5;': 'syntax: 1',
    'set S := 1; param p : 1 := 1 5;': 'wrong-dimension: :',
    'set S := 1; param p := 1 5; param q := 1;': 'unknown-name: q',
  };
  for (const [data, error] of Object.entries(faults)) {
    it(`locates the fault in "${data.replace('\n', ' ')}"`, () => assert.deepEqual(errorsOf(model, data), [error]));
  }
});
