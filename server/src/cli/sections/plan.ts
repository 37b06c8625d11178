import type { Plan, Result } from '../../engine/result';
import type { Model } from '../../model/model';
import { indicesWhere } from '../../numerics/vector';
import { locate } from '../../report/location';
import { formatCount, formatInteger, formatNumber, formatShare, formatWritten } from '../../report/number';
import { describePlan, escapingColumns } from '../../report/plan';
import { shiftsByShare, shiftText } from '../../report/violation';
import type { Column, Page } from '../page';

/** An interior-point method leaves values this small where it means zero. */
const ZERO = 1e-9;

/** The columns that say which row a table's line is about. */
function rowColumns<T>({ problem, files, source }: Model, rowOf: (item: T) => number): Column<T>[] {
  return [
    { title: 'line', align: 'right', tone: 'dim', cell: (item) => String(locate(files, source.row(rowOf(item))).line) },
    { title: 'row', tone: 'cyan', cell: (item) => problem.rows.names[rowOf(item)] },
  ];
}

export function showShifts(page: Page, model: Model, { status, plan }: Result): void {
  const { rows } = model.problem;
  const shifts = shiftsByShare(model.problem, plan);
  if (shifts.length === 0) return;
  const title = status === 'inconsistent' ? 'What must give' : 'What the plan below violates';
  page.heading(`${title}: ${formatCount(shifts.length, 'row')}`);
  page.table(shifts, [
    ...rowColumns(model, ({ row }: (typeof shifts)[number]) => row),
    {
      title: 'limit',
      align: 'right',
      cell: ({ row, shift }) => formatWritten(rows[shift > 0 ? 'upper' : 'lower'][row]),
    },
    { title: 'shift', cell: ({ shift }) => shiftText(shift) },
    {
      title: 'weight',
      align: 'right',
      cell: ({ row }) => (rows.weight[row] === 1 ? '' : formatWritten(rows.weight[row])),
    },
    { title: 'share', align: 'right', cell: ({ share }) => formatShare(share) },
  ]);
  if (status === 'inconsistent')
    page.paragraph('"farkas repair" writes such shifts into the text; --norm count moves few rows.', 'dim');
}

export function showPlan(page: Page, model: Model, result: Result): void {
  const text = describePlan(model.problem, result);
  if (!text || !result.plan) return;
  page.heading(`${text.title}: ${text.objective}`);
  if (text.isRelaxed) page.paragraph(text.note, 'dim');
  showValues(page, model, result.plan);
}

function showValues(page: Page, { problem }: Model, { x }: Plan): void {
  const isShown = (j: number): boolean => x.length <= page.options.limit || Math.abs(x[j]) > ZERO;
  const shown = indicesWhere(x.length, isShown);
  page.table(shown, [
    { title: 'variable', tone: 'cyan', cell: (j) => problem.columns.names[j] },
    { title: 'value', align: 'right', cell: (j) => formatNumber(Math.abs(x[j]) > ZERO ? x[j] : 0) },
  ]);
  const zeros = x.length - shown.length;
  if (zeros > 0)
    page.paragraph(`${formatInteger(zeros)} of ${formatInteger(x.length)} variables are 0 and not listed.`, 'dim');
}

export function showDuals(page: Page, model: Model, { duals }: Result): void {
  const binding = duals ? indicesWhere(duals.length, (i) => Math.abs(duals[i]) > ZERO) : [];
  if (!duals || binding.length === 0) return;
  page.heading("Dual prices: the objective's change per unit of a row's limit");
  page.table(
    binding.sort((a, b) => Math.abs(duals[b]) - Math.abs(duals[a])),
    [
      ...rowColumns<number>(model, (row) => row),
      { title: 'price', align: 'right', cell: (row) => formatNumber(duals[row]) },
    ],
  );
}

export function showRay(page: Page, { problem }: Model, { ray }: Result): void {
  if (!ray) return;
  const columns = escapingColumns(ray);
  page.heading('Direction of escape');
  page.table(columns, [
    { title: 'variable', tone: 'cyan', cell: (j) => problem.columns.names[j] },
    { title: 'rate', align: 'right', cell: (j) => formatNumber(ray[j] / Math.abs(ray[columns[0]])) },
  ]);
}
