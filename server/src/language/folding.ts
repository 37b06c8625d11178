import type { FoldingRange } from 'vscode-languageserver-types';
import { familiesOf } from '../model/names';
import type { Span } from '../model/span';
import type { ModelSymbol } from '../model/symbols';
import type { ModelDocument } from './document';

/** VS Code's own limit. The coarsest ranges come first, so they are the ones that are kept. */
const MAX_RANGES = 5000;

/** Sections, runs of one family's statements, and statements of several lines. */
export function folding(document: ModelDocument, uri: string): FoldingRange[] {
  const { format } = document.model;
  const { symbols, sections } = document.model.symbols();
  const statements = symbols
    .filter(({ kind }) => kind !== 'index' && !(format === 'lp' && kind === 'variable'))
    .sort((a, b) => a.extent.start - b.extent.start);
  const spans = [
    ...sections.map(({ extent }) => extent),
    ...(format === 'mathprog' ? [] : familyRuns(statements)),
    ...statements.map(({ extent }) => extent),
  ];

  // An editor can fold only one range from each line.
  const byStartLine = new Map<number, FoldingRange>();
  for (const span of spans) {
    if (byStartLine.size === MAX_RANGES) break;
    if (document.uriOf(span) !== uri) continue;
    const { start, end } = document.range(span);
    const endLine = end.character === 0 ? end.line - 1 : end.line;
    if (endLine > start.line && !byStartLine.has(start.line)) {
      byStartLine.set(start.line, { startLine: start.line, endLine });
    }
  }
  return [...byStartLine.values()];
}

function familyRuns(statements: readonly ModelSymbol[]): Span[] {
  const runs: { family: string; start: number; end: number }[] = [];
  const families = familiesOf(statements.map(({ name }) => name));
  for (const [k, { kind, extent }] of statements.entries()) {
    const family = `${kind} ${families[k]}`;
    const last = runs.at(-1);
    if (last?.family === family) last.end = Math.max(last.end, extent.end);
    else runs.push({ family, start: extent.start, end: extent.end });
  }
  return runs;
}
