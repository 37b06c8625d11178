import { shorten, widthOf, wrap } from './text';

export const COLUMN_GAP = '  ';
/** Columns are never made narrower than this, so that a number stays whole. */
const MIN_WIDTH = 18;

/**
 * Pads cells into columns that fit `room`, and gives each row as one or more lines of cells. The widest columns are
 * narrowed first; their cells wrap at spaces, and only a word that is too long is cut.
 */
export function layOut(rows: readonly string[][], isRight: readonly boolean[], room: number): string[][][] {
  const natural = isRight.map((_, k) => rows.reduce((widest, row) => Math.max(widest, widthOf(row[k])), 0));
  const widths = fit(natural, room - COLUMN_GAP.length * (natural.length - 1));
  const pad = (text: string, k: number): string => {
    const cut = shorten(text, widths[k]);
    const gap = ' '.repeat(widths[k] - widthOf(cut));
    return isRight[k] ? gap + cut : cut + gap;
  };
  return rows.map((row) => {
    const pieces = row.map((cell, k) => wrap(cell, widths[k]));
    const height = Math.max(...pieces.map(({ length }) => length));
    return Array.from({ length: height }, (_, line) => pieces.map((lines, k) => pad(lines[line] ?? '', k)));
  });
}

function fit(widths: readonly number[], room: number): number[] {
  const capped = (cap: number): number[] => widths.map((width) => Math.min(width, cap));
  let cap = Math.max(room, MIN_WIDTH);
  while (cap > MIN_WIDTH && capped(cap).reduce((sum, width) => sum + width, 0) > room) cap--;
  return capped(cap);
}
