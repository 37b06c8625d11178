import type { Model } from '../model/model';
import type { Problem } from '../model/problem';
import { LANGUAGE_IDS } from '../protocol';
import { boundText } from '../report/algebra';
import { formatList } from '../report/list';
import { formatCount, formatNumber, formatWritten } from '../report/number';
import { describePlan } from '../report/plan';
import { MAX_TABLE_ROWS } from './hover-row';
import type { Outcome } from './outcome';
import { codeBlock, codeSpan, table } from './plain-text';

/** Paragraphs of Markdown. */
export function describeVariable({ problem, source }: Model, column: number, outcome: Outcome | null): string[] {
  const { lower, integer } = problem.columns;
  const cost = problem.objective.linear[column];
  const facts = [
    integer[column] ? 'Integer variable.' : 'Continuous variable.',
    lower[column] === 0 && !source.bound(column, 'lower') && 'Its lower bound 0 is the default.',
    cost !== 0 && `Objective coefficient ${formatWritten(cost)}.`,
  ];
  const value = outcome?.result.plan?.x[column];
  const label = outcome && describePlan(problem, outcome.result)?.label;
  return [
    codeBlock(boundText(problem, column), LANGUAGE_IDS.lp),
    value === undefined ? '' : `**Value ${formatNumber(value)}** ${label}`,
    facts.filter(Boolean).join(' '),
    usesOf(problem, column),
  ];
}

function usesOf({ matrix, rows, curved }: Problem, column: number): string {
  const uses: { row: number; value: number }[] = [];
  for (let row = 0, k = 0; row < matrix.rows; row++) {
    for (; k < matrix.start[row + 1]; k++) if (matrix.index[k] === column) uses.push({ row, value: matrix.value[k] });
  }
  const list = formatList(uses, ({ row, value }) => `${codeSpan(rows.names[row])} (${formatWritten(value)})`, 8);
  return `Used ${curved.size > 0 ? 'linearly ' : ''}in ${formatCount(uses.length, 'row')}${list && `: ${list}`}`;
}

/** A MathProg family: its size, and its largest values. */
export function describeVariables({ problem }: Model, columns: readonly number[], outcome: Outcome | null): string[] {
  const count = formatCount(columns.length, 'variable');
  const x = outcome?.result.plan?.x;
  if (!outcome || !x) return [count];
  const shown = columns.toSorted((a, b) => Math.abs(x[b]) - Math.abs(x[a])).slice(0, MAX_TABLE_ROWS);
  const extent = shown.length < columns.length ? `the largest ${shown.length} of ${count}` : count;
  const cells = shown.map((column) => [codeSpan(boundText(problem, column)), formatNumber(x[column])]);
  return [`**${describePlan(problem, outcome.result)?.title}**, ${extent}`, table(['variable', 'value'], cells)];
}
