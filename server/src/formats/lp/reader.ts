import type { Fix } from '../../model/finding';
import { quoted } from '../../model/names';
import type { Span } from '../../model/span';
import type { Draft } from '../draft/draft';
import { Char, isBlank, isDigit, isLineBreak } from '../text/characters';
import { lineEnd, lineStart, skipBlanks } from '../text/lines';
import { isInfinityWord, type Keyword, keywordAt, type SectionKind } from './keywords';
import { isComparison, Lexer, Token } from './lexer';
import { checkNewVariable } from './names';
import { OperatorTable } from './operators';

/** Thrown once a fault is reported, to leave the statement. It has no stack, since it may be thrown often. */
export const ABANDON = Symbol('statement abandoned');

/** The state of a pass over an LP file, and the small readings that all of its sections share. */
export class LpReader {
  readonly lexer: Lexer;
  readonly headers: Keyword[] = [];
  readonly operators = new OperatorTable();
  /** Columns in a Binary section. */
  readonly binaries = new Map<number, Span>();
  /** Where the last doubtful keyword was reported. */
  private doubted: number = -1;

  constructor(readonly draft: Draft) {
    this.lexer = new Lexer(draft);
  }

  get section(): SectionKind | null {
    return this.headers.at(-1)?.kind ?? null;
  }

  fail(code: string, message: string, span: Span, fixes: readonly Fix[] = []): never {
    this.draft.log.error(code, message, span, { fixes });
    throw ABANDON;
  }

  /** Reports that the current token is not what must come next. */
  expected(what: string): never {
    const { lexer, draft } = this;
    if (lexer.startsLine && (lexer.is(Token.End) || this.keyword() || this.labelEnd() >= 0)) {
      const last = { start: Math.max(0, lexer.previousEnd - 1), end: lexer.previousEnd };
      return this.fail('syntax', `Expected ${what} after this.`, last);
    }
    const isSemicolon = lexer.word === ';';
    const advice = isSemicolon ? ' An LP file has no semicolons.' : '';
    const fixes = isSemicolon ? [{ title: 'Remove the semicolon', edits: [{ span: lexer.span, text: '' }] }] : [];
    return this.fail('syntax', `Expected ${what}, not ${draft.quote(lexer)}.${advice}`, lexer.span, fixes);
  }

  /** Takes the current token as a variable. */
  variable(): number {
    const { lexer, draft } = this;
    if (!lexer.is(Token.Name)) this.expected('a variable');
    const known = draft.columns.length;
    const column = draft.useColumn(lexer.start, lexer.end);
    if (column === known) checkNewVariable(draft, column);
    lexer.next();
    return column;
  }

  /** Takes the current token, which is a number. It may be infinite. */
  magnitude(): number {
    const { lexer, draft } = this;
    const { value, comma, fault } = lexer.number;
    if (comma >= 0) draft.slips.decimalComma(comma, lexer);
    if (fault !== null) this.fail('number-out-of-range', fault, lexer.span);
    const following = draft.text.charCodeAt(lexer.end);
    if (following > Char.Space && /^(?:['’_]\d{3}(?![a-z_])|\.)/i.test(draft.text.slice(lexer.end, lexer.end + 5))) {
      const span = { start: lexer.start, end: lexer.end + 1 };
      this.fail('bad-number', 'Write this number without separators, as in 1234.5.', span);
    }
    lexer.next();
    return value;
  }

  /** Takes any run of signs, and gives their product. */
  signs(): number {
    const { lexer } = this;
    let sign = 1;
    for (; lexer.is(Token.Plus) || lexer.is(Token.Minus); lexer.next()) if (lexer.is(Token.Minus)) sign = -sign;
    return sign;
  }

  /** Whether the current token is a word for infinity. */
  atInfinity(): boolean {
    const { kind, start, end } = this.lexer;
    return (
      kind === Token.Name &&
      (end - start === 3 || end - start === 8 || end - start === 1) &&
      isInfinityWord(this.lexer.word)
    );
  }

  isDeclared({ start, end }: Span): boolean {
    return this.draft.columnNames.find(start, end) >= 0;
  }

  /** Whether a colon comes next after the current token, which makes it a label. */
  colonFollows(): boolean {
    const { text } = this.draft;
    const at = skipBlanks(text, this.lexer.end);
    return at < text.length && text.charCodeAt(at) === Char.Colon;
  }

  /** Where the colon stands if a label starts at the current token, else -1. Any text up to a colon is a label. */
  labelEnd(): number {
    const { text } = this.draft;
    let [depth, isFirstWord, isComparing] = [0, true, false];
    for (let at = this.lexer.start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === Char.Colon || code === 0xff1a) {
        const isLast = at + 1 === text.length || text.charCodeAt(at + 1) <= Char.Space;
        // `t[12:00]` and `t_12:00:` each hold a colon that ends no label.
        const isInner =
          !isLast && (depth > 0 || (isFirstWord && /^[^\s:][^\s]{0,255}:\s/.test(text.slice(at + 1, at + 259))));
        if (!isInner) return at > this.lexer.start ? at : -1;
      } else if (code === Char.OpenBracket || code === Char.OpenParenthesis) depth++;
      else if (code === Char.CloseBracket || code === Char.CloseParenthesis) depth--;
      else if (code >= Char.Less && code <= Char.Greater) isComparing = true;
      else if (isLineBreak(code) || code === Char.Backslash) break;
      else if (!isDigit(code) && isBlank(code)) isFirstWord = false;
      else if (code === 0x2264 || code === 0x2265) isComparing = true;
      if (isComparing && !isFirstWord && depth <= 0) break;
    }
    return -1;
  }

  /** Takes the label that starts here, if there is one, and gives its name's place. */
  label(): Span | null {
    const colon = this.labelEnd();
    if (colon < 0) return null;
    const { text } = this.draft;
    const { start } = this.lexer;
    let end = colon;
    while (isBlank(text.charCodeAt(end - 1))) end--;
    this.lexer.resumeAt(text.charCodeAt(colon + 1) === Char.Colon ? colon + 2 : colon + 1);
    return { start, end };
  }

  /** Whether a comparison stands between the current token and the end of its line. */
  lineHasComparison(): boolean {
    const { text } = this.draft;
    return /^[^\\]*?[<>=≤≥]/.test(text.slice(this.lexer.start, lineEnd(text, this.lexer.start)));
  }

  /** The keyword at the current token, unless the word is meant as a name. `afterSign` says that a term is due. */
  keyword(afterSign: boolean = false): Keyword | null {
    const { lexer, draft } = this;
    const keyword = lexer.startsLine && lexer.kind === Token.Name ? keywordAt(draft.text, lexer.start) : null;
    if (!keyword) return null;
    const following = lexer.peek(true, keyword.end);
    const isObjective = keyword.kind === 'minimize' || keyword.kind === 'maximize';
    const inObjective = this.section === 'minimize' || this.section === 'maximize';
    const isDue = isObjective
      ? this.section === null
      : keyword.kind === 'constraints' && (inObjective || this.section === null);
    const isPhrase = keyword.end > lexer.end;
    if (following === Token.Colon) {
      return isDue || isPhrase ? { ...keyword, end: draft.text.indexOf(':', keyword.end) + 1 } : null;
    }
    const isOperand =
      following === Token.Plus || following === Token.Minus || following === Token.Star || following === Token.Caret;
    if (isComparison(following) || following === Token.DoubleColon || (isOperand && !isDue)) return null;
    if (isPhrase || !(afterSign || this.isDeclared(lexer))) {
      return /^\s+free\b/i.test(draft.text.slice(keyword.end, lineEnd(draft.text, keyword.end))) &&
        this.section === 'bounds'
        ? null
        : keyword;
    }
    return this.settleDoubt(keyword, following);
  }

  /** A word that could be a variable is a keyword only if it is set out like the header before it. */
  private settleDoubt(keyword: Keyword, following: Token): Keyword | null {
    const { text, log } = this.draft;
    const last = this.headers.at(-1) ?? keyword;
    const indent = ({ start }: Span): number => start - lineStart(text, start);
    const isCapital = ({ start }: Span): boolean => text.charCodeAt(start) < 97;
    if (keyword.kind === 'end') return this.lexer.peek(false) === Token.End ? keyword : null;
    if (following !== Token.End || indent(keyword) > indent(last) || isCapital(keyword) !== isCapital(last))
      return null;
    if (this.isDeclared(keyword) && this.doubted !== keyword.start) {
      this.doubted = keyword.start;
      const message = `${quoted(this.lexer.word)} is read as a section keyword here, though it is also a variable. Indent it if the variable is meant.`;
      log.warning('keyword-or-name', message, keyword, { disputed: true });
    }
    return keyword;
  }
}
