import { checkPoint } from '../explain/point-check';
import { hasErrors } from '../model/finding';
import { LineIndex } from '../model/span';
import { formatCount } from '../report/number';
import { describePointCheck } from '../report/point-check';
import type { ModelDocument } from './document';
import { type LocatedDiagnostic, toDiagnostic } from './to-diagnostic';

const MAX_DIAGNOSTICS = 50;
const MAX_LINES = 1000;

/** Which rows reject the user's own point: as a report, and underlined in the model. */
export function solutionCheck(
  document: ModelDocument,
  solution: string,
): { text: string; diagnostics: LocatedDiagnostic[] } {
  const { model } = document;
  if (hasErrors(model.findings)) return { text: 'The model has errors. Fix them first.', diagnostics: [] };
  const check = checkPoint(model, solution);
  const { headline, lines, notes } = describePointCheck(model, check);
  const index = new LineIndex(solution);
  const paragraphs = [
    [`${headline}.`],
    lines.slice(0, MAX_LINES).map(({ text }) => text),
    lines.length > MAX_LINES
      ? [`… and ${formatCount(lines.length - MAX_LINES, 'smaller miss', 'smaller misses')}`]
      : [],
    notes,
    check.findings.map(
      ({ span, message }) => `Line ${index.position(span.start).line + 1} of the solution: ${message}`,
    ),
  ];
  return {
    text: paragraphs.flatMap((paragraph) => (paragraph.length > 0 ? [paragraph.join('\n')] : [])).join('\n\n'),
    diagnostics: lines.slice(0, MAX_DIAGNOSTICS).map(({ text, span }) => {
      const message = `In your solution, ${text}.`;
      return toDiagnostic(document, { severity: 'warning', code: 'rejects-solution', message, span });
    }),
  };
}
