import type { DraftQuadratic } from '../draft/rows';
import { Token } from './lexer';
import type { LpReader } from './reader';

/** Reads `[ 2 a ^ 2 + a * b ]` and any `/ 2` after it, and adds its products times `sign` to `quadratic`. */
export function readBracket(reader: LpReader, quadratic: DraftQuadratic, sign: number, isObjective: boolean): void {
  const { lexer, draft } = reader;
  const { products } = quadratic;
  const { start } = lexer;
  const first = products.length;
  for (lexer.next(); !lexer.is(Token.Close);) {
    const isSigned = lexer.is(Token.Plus) || lexer.is(Token.Minus);
    if (!isSigned && products.length > first) reader.expected('+, - or ]');
    products.push(readProduct(reader, sign * reader.signs()));
  }
  lexer.next();
  if (lexer.is(Token.Slash)) {
    lexer.next();
    takeTwo(reader, '2 after /');
    for (let k = first; k < products.length; k++) products[k].value /= 2;
  } else if (isObjective && products.length > first) {
    const message =
      'These terms are read as written, since no / 2 follows. Most solvers require it: double them, and add / 2.';
    draft.log.warning('quadratic-not-halved', message, { start, end: lexer.previousEnd }, { disputed: true });
  }
  quadratic.span = { start: quadratic.span.start, end: lexer.previousEnd };
}

function readProduct(reader: LpReader, sign: number): DraftQuadratic['products'][number] {
  const { lexer } = reader;
  const { start } = lexer;
  let value = sign;
  if (lexer.is(Token.Number)) {
    value *= reader.magnitude();
    reader.requireFinite(value, start);
    if (lexer.is(Token.Star)) lexer.next();
  }
  const first = reader.variable();
  const operator = lexer.kind;
  if (operator !== Token.Star && operator !== Token.Caret) reader.expected('^ 2 or * and a variable');
  lexer.next();
  if (operator === Token.Star) return { first, second: reader.variable(), value };
  takeTwo(reader, 'the exponent 2');
  return { first, second: first, value };
}

function takeTwo(reader: LpReader, what: string): void {
  const { lexer } = reader;
  if (!lexer.is(Token.Number) || lexer.number.value !== 2) reader.expected(what);
  lexer.next();
}
