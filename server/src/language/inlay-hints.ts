import type { InlayHint, Location } from 'vscode-languageserver-types';
import type { Model } from '../model/model';
import type { Span } from '../model/span';
import { formatCount, formatShare } from '../report/number';
import { describePlan } from '../report/plan';
import { type Shift, shiftsByShare, shiftText } from '../report/violation';
import type { ModelDocument } from './document';
import type { Outcome } from './outcome';
import { touches } from './span';

const MAX_HINTS = 500;
const MAX_TOOLTIP_ROWS = 10;

/** After each limit that must give, by how much. Rows that share a statement, as in MathProg, share a hint. */
export function inlayHints(document: ModelDocument, view: Location, { result }: Outcome): InlayHint[] {
  const { model } = document;
  const visible = document.span(view);
  const byPlace = new Map<number, { span: Span; shifts: Shift[] }>();
  for (const shift of shiftsByShare(model.problem, result.plan)) {
    for (const span of placesOf(document, shift).filter((place) => touches(place, visible))) {
      if (!byPlace.has(span.end) && byPlace.size < MAX_HINTS) byPlace.set(span.end, { span, shifts: [] });
      byPlace.get(span.end)?.shifts.push(shift);
    }
  }
  const title = describePlan(model.problem, result)?.title;
  return [...byPlace.values()].map(({ span, shifts }) => ({
    position: document.range(span).end,
    label: labelOf(model, shifts),
    tooltip: [title, ...shifts.slice(0, MAX_TOOLTIP_ROWS).map((shift) => shareOf(model, shift))].join('\n'),
    paddingLeft: true,
  }));
}

/** The end of the row's statement, and the data entry that is its limit. The shift says nothing of a mere factor. */
function placesOf(document: ModelDocument, { row, shift }: Shift): Span[] {
  const { source, problem } = document.model;
  const side = shift > 0 ? 'upper' : 'lower';
  const [statement, origins] = [source.row(row), source.limitOrigins(row, side)];
  const isLimit = origins.length === 1 && Number(document.textOf(origins[0])) === problem.rows[side][row];
  return isLimit && !touches(origins[0], statement) ? [statement, origins[0]] : [statement];
}

function labelOf({ format, problem }: Model, [largest, ...others]: readonly Shift[]): string {
  if (format !== 'mathprog' || others.length === 0) return shiftText(largest.shift);
  return `${problem.rows.names[largest.row]} ${shiftText(largest.shift)} (+${formatCount(others.length, 'row')})`;
}

function shareOf({ problem }: Model, { row, shift, share }: Shift): string {
  return `${problem.rows.names[row]} ${shiftText(shift)}: ${formatShare(share)} of the violation`;
}
