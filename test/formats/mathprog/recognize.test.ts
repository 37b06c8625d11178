import assert from 'node:assert/strict';
import { hasDataSection, looksLikeMathProg } from '../../../server/src/formats/mathprog/recognize';

describe('recognising MathProg', () => {
  it('accepts models, finished or not', () => {
    const models = [
      '/* A plan */\nset A;',
      '# x\nvar x >= 0',
      "param n 'count' := 3;",
      'printf "hi";\nvar x{1..2};',
      'reset;\nvar x;',
      'sett A; param p; var x;',
    ];
    for (const text of models) assert.ok(looksLikeMathProg(text), text);
  });

  it('leaves other .mod files alone', () => {
    const others = {
      go: 'module example.com/set\n\ngo 1.22\n',
      fortran: "GFORTRAN module version '10' created from var.f90\n",
      modula: 'MODULE Hello;\nVAR x: INTEGER;\nBEGIN END Hello.',
      dynare: 'var y, c;\nvarexo e;\nparameters beta;\nmodel;\ny = c + e;\nend;',
      neuron: 'TITLE leak\nNEURON { SUFFIX leak }',
      opl: 'dvar float+ x;\nminimize x;\nsubject to { c: x >= 1; }',
      entities: '<!ENTITY % set "x">',
      kernel: 'drivers/net/dummy.o\n',
      tracker: 'set list\0\0\0M.K.\u0001',
      empty: '',
    };
    for (const [kind, text] of Object.entries(others)) assert.ok(!looksLikeMathProg(text), kind);
  });

  it('finds a data section only where there is one with content', () => {
    const texts = [
      'set A; data; set A := 1;',
      'set A; # data; set',
      'param data; display data; set B;',
      'set A; data; end;',
    ];
    assert.deepEqual(texts.map(hasDataSection), [true, false, false, false]);
  });
});
