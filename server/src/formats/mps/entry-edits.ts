import type { Side } from '../../model/problem';
import type { Edit, Span } from '../../model/span';
import type { Rational } from '../../numerics/rational';
import { decimalText, fitExactly, loosenings } from '../draft/decimal';
import { insertLines, lineEnd, lineStart, nextLineStart } from '../text/lines';
import { entryLine, NUMBER_WIDTH } from './entry-line';
import { FIXED_FIELDS } from './fields';
import type { MpsReader, SetSection } from './reader';

const SECTION_ORDER = ['COLUMNS', 'RHS', 'RANGES', 'BOUNDS'];
const DEFAULT_SETS: Record<SetSection, string> = { RHS: 'RHS', RANGES: 'RNG', BOUNDS: 'BND' };

/** Replaces and adds single entries of an MPS file, in its own layout. */
export class EntryEdits {
  /** The most characters that a number may have. */
  readonly width: number;
  private readonly made: Edit[] = [];
  private readonly added: Record<SetSection, string[]> = { RHS: [], RANGES: [], BOUNDS: [] };

  constructor(private readonly reader: MpsReader) {
    this.width = reader.keepsColumns ? NUMBER_WIDTH : Infinity;
  }

  /** The nearest value that fits, on the loose side of the limit. */
  fit(limit: Rational, side: Side): string {
    for (const candidate of loosenings(limit, side)) {
      const text = fitExactly(candidate, this.width);
      if (text !== null) return text;
    }
    return decimalText(limit);
  }

  replace({ start, end }: Span, text: string): void {
    this.made.push({ span: { start, end }, text });
  }

  /** In fixed columns the rest of the line stays where it is, and the number keeps its alignment. */
  replaceNumber({ start, end }: Span, number: string): void {
    const { text } = this.reader.draft;
    const line = this.width === Infinity ? 0 : lineStart(text, start);
    const field = FIXED_FIELDS.find(([from, to]) => start >= line + from && end <= line + to);
    if (this.width === Infinity || !field) return this.replace({ start, end }, number);
    const [from, to] = [line + field[0], line + field[1]];
    const isLeftAligned = start === from && end < to;
    const newStart = isLeftAligned ? from : Math.max(from, end - number.length);
    const [first, last] = [Math.min(start, newStart), Math.max(end, Math.min(to, newStart + number.length))];
    const endsLine = lineEnd(text, end) <= last;
    const padded = number.padStart(newStart - first + number.length);
    this.replace(
      { start: first, end: Math.min(last, lineEnd(text, end)) },
      endsLine ? padded : padded.padEnd(last - first),
    );
  }

  line(section: SetSection, type: string, name: string, value: string): string {
    return entryLine(type, this.reader.sets[section]?.name ?? DEFAULT_SETS[section], name, value);
  }

  add(section: SetSection, type: string, name: string, value: string): void {
    this.added[section].push(this.line(section, type, name, value));
  }

  edits(): Edit[] {
    const insertions = new Map<number, string[]>();
    for (const section of ['RHS', 'RANGES', 'BOUNDS'] as const) {
      if (this.added[section].length === 0) continue;
      const { offset, header } = this.placeOf(section);
      insertions.set(offset, (insertions.get(offset) ?? []).concat(header, this.added[section]));
    }
    return this.made.concat(
      [...insertions].map(([offset, lines]) => insertLines(this.reader.draft.text, offset, lines)),
    );
  }

  /** After the section's first set; or else after the section that should precede it, under a new header. */
  private placeOf(section: SetSection): { offset: number; header: string[] } {
    const { draft, sets, headers } = this.reader;
    const set = sets[section];
    if (set) return { offset: nextLineStart(draft.text, set.end), header: [] };
    const own = headers.findLastIndex(({ name }) => name === section);
    const earlier = SECTION_ORDER.slice(0, SECTION_ORDER.indexOf(section));
    const after = own >= 0 ? own : headers.findLastIndex(({ name }) => earlier.includes(name));
    // Strict readers want an RHS header before RANGES and BOUNDS, even with nothing under it.
    const lacksRhs =
      headers[after]?.name === 'COLUMNS' &&
      this.added.RHS.length === 0 &&
      (section === 'RANGES' || this.added.RANGES.length === 0);
    const header = own >= 0 ? [] : lacksRhs ? ['RHS', section] : [section];
    return { offset: nextLineStart(draft.text, draft.sections[after]?.extent.end ?? 0), header };
  }
}
