import { quoted } from '../../model/names';
import type { Span } from '../../model/span';
import type { DraftColumn } from '../draft/draft';
import { implied, isInText, literalAt, type Written } from '../draft/written';
import { isInfinityWord } from './keywords';
import { type Comparison, isComparison, Token } from './lexer';
import type { LpReader } from './reader';
import { sidesOf, takeComparison } from './rows';

/** Reads `x free`, `x <= 4`, `4 >= x`, `1 <= x <= 4` or `x = 2`. */
export function readBound(reader: LpReader): void {
  const { draft, lexer } = reader;
  const { start } = lexer;
  const opensWithValue = !lexer.is(Token.Name) || (isInfinityWord(lexer.word) && !reader.isDeclared(lexer));
  const before = opensWithValue ? { value: readValue(reader), kind: readComparison(reader, '<= or >=') } : null;
  if (!lexer.is(Token.Name) || reader.keyword(true)) reader.expected('a variable');
  const name = lexer.span;
  const isNew = !reader.isDeclared(name);
  const column = draft.columns[reader.variable()];
  if (!before && lexer.is(Token.Name) && lexer.word.toLowerCase() === 'free') {
    const statement = { start, end: lexer.end };
    draft.setBound(column, 'lower', implied(-Infinity, lexer), statement);
    draft.setBound(column, 'upper', implied(Infinity, lexer), statement);
    lexer.next();
  } else {
    const goesOn = !before || isComparison(lexer.kind);
    const after = goesOn ? { kind: readComparison(reader, '<=, >=, = or free'), value: readValue(reader) } : null;
    const statement = { start, end: lexer.previousEnd };
    if (before && after && (before.kind !== after.kind || after.kind === Token.Equal)) {
      reader.fail('syntax', 'A bound with two comparisons reads like 1 <= x <= 4.', statement);
    }
    if (before) for (const side of sidesOf(before.kind, true)) draft.setBound(column, side, before.value, statement);
    if (after) for (const side of sidesOf(after.kind, false)) draft.setBound(column, side, after.value, statement);
  }
  if (isNew) reportUndeclared(reader, column, name);
}

function readComparison(reader: LpReader, expected: string): Comparison {
  const { lexer } = reader;
  const { kind } = lexer;
  if (isComparison(kind)) {
    takeComparison(reader);
    return kind;
  }
  if (lexer.startsLine || (kind !== Token.Name && kind !== Token.Plus && kind !== Token.Minus))
    return reader.expected(expected);
  return reader.fail(
    'syntax',
    'A bound compares one bare variable with a number. Move anything else to Subject To.',
    lexer.span,
  );
}

function readValue(reader: LpReader): Written {
  const { lexer } = reader;
  const { start } = lexer;
  const sign = reader.signs();
  const digits = lexer.start;
  if (lexer.is(Token.Number)) return literalAt(sign * reader.magnitude(), start, lexer.previousEnd, digits);
  if (!lexer.is(Token.Name) || !isInfinityWord(lexer.word)) reader.expected('a number or inf');
  lexer.next();
  return literalAt(sign * Infinity, start, lexer.previousEnd, -1);
}

function reportUndeclared({ draft }: LpReader, column: DraftColumn, name: Span): void {
  const message = `${quoted(column.name)} first appears in Bounds, and is declared here. Xpress ignores such a variable.`;
  if (!draft.exporter) draft.log.info('declared-in-bounds', message, name, { disputed: true });
}

/** Applies what depends on all of a variable's statements. */
export function settleBounds({ draft, binaries }: LpReader): void {
  for (const [index, span] of binaries) {
    const column = draft.columns[index];
    if (column.lower.value < 0 || !isInText(column.lower)) column.lower = implied(0, span);
    if (column.upper.value > 1) column.upper = implied(1, span);
  }
  for (const { name, lower, upper } of draft.columns) {
    if (upper.value >= 0 || isInText(lower) || !upper.statement) continue;
    const message = `${quoted(name)} keeps its default lower bound 0, so nothing meets this negative upper bound. If it may be negative, give it the lower bound -inf.`;
    const text = `-inf <= ${name} <= ${draft.text.slice(upper.start, upper.end)}`;
    const fixes = [{ title: 'Remove the lower bound', edits: [{ span: upper.statement, text }] }];
    draft.log.warning('negative-upper-bound', message, upper.statement, { fixes, disputed: true });
  }
}
