import type { Atom, Expression, QuadraticForm, Term } from '../model/expression';
import type { Problem, Side } from '../model/problem';
import { indicesWhere } from '../numerics/vector';
import { formatCount, formatNumber, formatWritten } from './number';

export interface AlgebraStyle {
  /** Terms beyond this many are counted and not written; 12 by default. */
  readonly maxTerms?: number;
  /** `formatWritten` by default. */
  readonly number?: (value: number) => string;
}

/** A coefficient and what it multiplies, which is empty for a constant. */
type Summand = readonly [coefficient: number, factor: string];

const DEFAULT_MAX_TERMS = 12;
/** Atoms nested deeper than this are written as an ellipsis. */
const MAX_DEPTH = 4;

/** "2 x - y + exp(z) + 1" */
export function expressionText(expression: Expression, names: readonly string[], style: AlgebraStyle = {}): string {
  return new Writer(names, style).sum(expression, 0);
}

/** "x1 - x2 >= 2". With a side, only that limit is shown, and an equality stays one. */
export function rowText(problem: Problem, row: number, style: AlgebraStyle & { side?: Side | null } = {}): string {
  const body = expressionText(rowExpression(problem, row), problem.columns.names, style);
  return limitedText(body, problem.rows.lower[row], problem.rows.upper[row], style.side);
}

/** "0 <= x <= 4", "x free", or with a side "x <= 4". */
export function boundText({ columns }: Problem, column: number, side?: Side): string {
  const [name, lower, upper] = [columns.names[column], columns.lower[column], columns.upper[column]];
  return lower === -Infinity && upper === Infinity ? `${name} free` : limitedText(name, lower, upper, side);
}

/** "minimize 4 x1 + 2 x2" */
export function objectiveText({ objective, columns }: Problem, style: AlgebraStyle = {}): string {
  const used = indicesWhere(objective.linear.length, (j) => objective.linear[j] !== 0);
  const expression = { ...objective, columns: used, coefficients: used.map((j) => objective.linear[j]) };
  return `${objective.sense} ${expressionText(expression, columns.names, style)}`;
}

/** `body` between its finite limits. */
export function limitedText(body: string, lower: number, upper: number, side?: Side | null): string {
  if (lower === upper) return `${body} = ${formatWritten(upper)}`;
  if (side === 'lower' || (!side && upper === Infinity)) return `${body} >= ${formatWritten(lower)}`;
  if (side === 'upper' || lower === -Infinity) return `${body} <= ${formatWritten(upper)}`;
  return `${formatWritten(lower)} <= ${body} <= ${formatWritten(upper)}`;
}

function rowExpression({ matrix, curved }: Problem, row: number): Expression {
  const [from, to] = [matrix.start[row], matrix.start[row + 1]];
  return {
    constant: 0,
    columns: Array.from(matrix.index.subarray(from, to)),
    coefficients: Array.from(matrix.value.subarray(from, to)),
    terms: curved.get(row) ?? [],
  };
}

function termCount({ columns, terms }: Expression): number {
  return terms.reduce(
    (count, { atom }) => count + (atom.kind === 'quadratic' ? atom.values.length : 1),
    columns.length,
  );
}

class Writer {
  private readonly maxTerms: number;
  private readonly number: (value: number) => string;

  constructor(
    private readonly names: readonly string[],
    style: AlgebraStyle,
  ) {
    this.maxTerms = style.maxTerms ?? DEFAULT_MAX_TERMS;
    this.number = style.number ?? formatWritten;
  }

  sum(expression: Expression, depth: number): string {
    const parts: string[] = [];
    const limit = this.limitAt(depth);
    for (const summand of this.summands(expression, depth)) {
      if (parts.push(this.signed(summand, parts.length === 0)) >= limit) break;
    }
    const hidden = termCount(expression) - parts.length;
    if (hidden > 0) parts.push(`+ … (${formatCount(hidden, 'more term')})`);
    if (expression.constant !== 0 || parts.length === 0) {
      parts.push(this.signed([expression.constant, ''], parts.length === 0));
    }
    return parts.join(' ');
  }

  private limitAt(depth: number): number {
    return depth === 0 ? this.maxTerms : Math.max(2, Math.ceil(this.maxTerms / 3 ** depth));
  }

  private *summands({ terms, columns, coefficients }: Expression, depth: number): Generator<Summand> {
    for (const term of terms) yield* this.curvedSummands(term, depth);
    for (let k = 0; k < columns.length; k++) yield [coefficients[k], this.names[columns[k]]];
  }

  private *curvedSummands({ scale, atom }: Term, depth: number): Generator<Summand> {
    if (atom.kind !== 'quadratic') return yield [scale, this.atom(atom, depth + 1)];
    for (let k = 0; k < atom.values.length; k++) {
      const [first, second] = [this.names[atom.first[k]], this.names[atom.second[k]]];
      yield [scale * atom.values[k], atom.first[k] === atom.second[k] ? `${first}^2` : `${first}*${second}`];
    }
  }

  private signed([coefficient, factor]: Summand, isFirst: boolean): string {
    const size = this.number(Math.abs(coefficient));
    const body = factor === '' ? size : size === '1' ? factor : `${size} ${factor}`;
    if (isFirst) return coefficient < 0 ? `-${body}` : body;
    return `${coefficient < 0 ? '-' : '+'} ${body}`;
  }

  private atom(atom: Exclude<Atom, QuadraticForm>, depth: number): string {
    if (depth > MAX_DEPTH) return '…';
    switch (atom.kind) {
      case 'exp':
      case 'log':
      case 'abs':
        return `${atom.kind}(${this.sum(atom.argument, depth)})`;
      case 'xlogx':
        return `${this.factor(atom.argument, depth)}*log(${this.sum(atom.argument, depth)})`;
      case 'power':
        if (atom.exponent === 0.5) return `sqrt(${this.sum(atom.argument, depth)})`;
        return `${this.factor(atom.argument, depth)}^${this.number(atom.exponent)}`;
      case 'max':
      case 'min':
        return `${atom.kind}(${this.several(atom.arguments, depth, (one) => this.sum(one, depth)).join(', ')})`;
      case 'norm': {
        // A quadratic form under a root is factored by the reader, so its numbers may be computed ones.
        const number = this.number === formatWritten ? formatNumber : this.number;
        const rounding = new Writer(this.names, { maxTerms: this.maxTerms, number });
        return `sqrt(${this.several(atom.arguments, depth, (one) => `${rounding.factor(one, depth)}^2`).join(' + ')})`;
      }
    }
  }

  private several(items: readonly Expression[], depth: number, write: (item: Expression) => string): string[] {
    const written = items.slice(0, this.limitAt(depth)).map(write);
    return written.length < items.length ? [...written, '…'] : written;
  }

  /** In brackets, unless it is a bare variable. */
  private factor(expression: Expression, depth: number): string {
    const text = this.sum(expression, depth);
    return text === this.names[expression.columns[0]] ? text : `(${text})`;
  }
}
