// A model's names are the user's text. These functions keep each kind of editor surface from reading markup in them.

const ZERO_WIDTH_SPACE = '\u200b';

/** For notifications, lens titles and the status bar, which know no escapes but draw `[a](link)` and `$(icon)`. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, `$1${ZERO_WIDTH_SPACE}(`);
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&~|$@#!]|:(?=\/)|(?<=www)\./gi, '\\$&');
}

export function codeSpan(text: string): string {
  const fence = fenceAround(text, 1);
  const line = text.replace(/[\r\n]+/g, ' ');
  return fence.length > 1 ? `${fence} ${line} ${fence}` : fence + line + fence;
}

export function codeBlock(text: string, language: string): string {
  const fence = fenceAround(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** The cells are Markdown already. A bar would end one even inside a code span. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '∣')).join(' | ')} |`;
  return [header, header.map((_, column) => (column === 0 ? ':-' : '-:')), ...rows].map(line).join('\n');
}

function fenceAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}
