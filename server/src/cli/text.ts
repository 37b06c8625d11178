import { eastAsianWidth } from 'get-east-asian-width';

/** What a terminal would obey, or would reorder the line for. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** Text from a file or the command line, with its control characters spelled out. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => {
    const code = control.charCodeAt(0);
    return control === '\t'
      ? ' '
      : code < 256
        ? `\\x${code.toString(16).padStart(2, '0')}`
        : `\\u{${code.toString(16)}}`;
  });
}

/** In terminal cells. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    width += code < 0x300 ? 1 : ZERO_WIDTH.test(character) ? 0 : eastAsianWidth(code);
  }
  return width;
}

/** Cuts out the middle: it is the ends of a name that tell it from its neighbours. */
export function shorten(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = [...text];
  const tail = fitting(characters.slice(-width).reverse(), Math.floor((width - 1) / 2))
    .reverse()
    .join('');
  return `${fitting(characters, width - 1 - widthOf(tail)).join('')}…${tail}`;
}

function fitting(characters: readonly string[], width: number): string[] {
  let used = 0;
  const end = characters.findIndex((character) => (used += widthOf(character)) > width);
  return characters.slice(0, end < 0 ? undefined : end);
}

/** Breaks at spaces. A word that is too long keeps a line to itself. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let used = 0;
  for (const word of text.split(' ')) {
    used += 1 + widthOf(word);
    if (lines.length > 0 && used <= width) {
      lines[lines.length - 1] += ` ${word}`;
    } else {
      lines.push(word);
      used = widthOf(word);
    }
  }
  return lines;
}
