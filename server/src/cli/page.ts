import { createColors } from 'picocolors';
import { formatInteger } from '../report/number';
import type { Stream } from './output';
import { COLUMN_GAP, layOut } from './table';
import { printable, wrap } from './text';

export type Tone = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

export interface Column<T> {
  readonly title: string;
  cell(item: T): string;
  readonly align?: 'right';
  readonly tone?: Tone;
}

export interface PageOptions {
  /** In cells; Infinity where the output is not a terminal, so that `grep` sees whole sentences. */
  readonly width: number;
  readonly color: boolean;
  /** How many entries of a list are shown. */
  readonly limit: number;
}

const INDENT = '  ';
const HANGING = ' '.repeat(8);
const MAX_PROSE_WIDTH = 110;

export function pageOptions(stream: Stream, limit: number): PageOptions {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const color = FORCE_COLOR ? FORCE_COLOR !== '0' : !NO_COLOR && stream.isTTY && TERM !== 'dumb';
  return { width: (stream.isTTY && stream.columns) || Infinity, color: Boolean(color), limit };
}

/** A report for the terminal. It takes plain text only, and is the one place where that is made safe and coloured. */
export class Page {
  private readonly lines: string[] = [];
  private readonly colors: ReturnType<typeof createColors>;

  constructor(readonly options: PageOptions) {
    this.colors = createColors(options.color);
  }

  /** Starts a section. */
  heading(text: string, tone?: Tone): void {
    if (this.lines.length > 0) this.lines.push('');
    for (const line of this.wrapped(text, 0)) this.lines.push(this.colors.bold(this.paint(line, tone)));
  }

  /** Text that starts with spaces keeps them, and its further lines hang beneath it. */
  paragraph(text: string, tone?: Tone): void {
    const hanging = text.startsWith(' ') ? HANGING : '';
    this.wrapped(text, INDENT.length + hanging.length).forEach((line, k) => {
      this.lines.push(INDENT + (k > 0 ? hanging : '') + this.paint(line, tone));
    });
  }

  /** One line that is never broken, from pieces with their own tones. */
  line(...pieces: readonly (readonly [text: string, tone?: Tone])[]): void {
    this.lines.push(INDENT + pieces.map(([text, tone]) => this.paint(printable(text), tone)).join(''));
  }

  /** The items that fit the limit, followed by a count of the rest. */
  each<T>(items: readonly T[], show: (item: T, position: number) => void): void {
    items.slice(0, this.options.limit).forEach(show);
    this.countHidden(items.length);
  }

  /** Columns whose cells are all empty are left out. */
  table<T>(items: readonly T[], allColumns: readonly Column<T>[]): void {
    if (items.length === 0) return;
    const shown = items.slice(0, this.options.limit);
    const columns = allColumns
      .map((column) => ({ ...column, cells: shown.map((item) => printable(column.cell(item))) }))
      .filter(({ cells }) => cells.some(Boolean));
    const rows = [columns.map(({ title }) => title), ...shown.map((_, row) => columns.map(({ cells }) => cells[row]))];
    const isRight = columns.map(({ align }) => align === 'right');
    layOut(rows, isRight, this.options.width - INDENT.length).forEach((lines, row) => {
      for (const cells of lines) {
        const last = cells.findLastIndex((cell) => cell.trim() !== '');
        const used = cells.slice(0, last + 1).map((cell, k) => (k === last ? cell.trimEnd() : cell));
        this.lines.push(
          INDENT + used.map((cell, k) => this.paint(cell, row === 0 ? 'dim' : columns[k].tone)).join(COLUMN_GAP),
        );
      }
    });
    this.countHidden(items.length);
  }

  toString(): string {
    return `${this.lines.join('\n')}\n`;
  }

  private countHidden(total: number): void {
    const hidden = total - this.options.limit;
    if (hidden > 0) this.line([`… and ${formatInteger(hidden)} more (--limit all shows them)`, 'dim']);
  }

  private wrapped(text: string, indent: number): string[] {
    const { width } = this.options;
    return wrap(printable(text), width === Infinity ? width : Math.min(width, MAX_PROSE_WIDTH) - indent);
  }

  private paint(text: string, tone: Tone | undefined): string {
    return tone && text ? this.colors[tone](text) : text;
  }
}
