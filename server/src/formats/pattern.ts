/** Whether a name fits a pattern in which `*` stands for any text, and nothing else is special. */
export function matchesPattern(pattern: string, name: string): boolean {
  return compilePattern(pattern)(name);
}

/** Takes time linear in the name, whatever the pattern: each piece between stars is found at its earliest place. */
export function compilePattern(pattern: string): (name: string) => boolean {
  const pieces = pattern.split('*');
  if (pieces.length === 1) return (name) => name === pattern;
  const [prefix, suffix] = [pieces[0], pieces[pieces.length - 1]];
  const finders = pieces
    .slice(1, -1)
    .filter((piece) => piece !== '')
    .map(finderOf);
  return (name) => {
    if (!name.startsWith(prefix) || !name.endsWith(suffix)) return false;
    let at = prefix.length;
    for (let k = 0; k < finders.length && at <= name.length; k++) at = finders[k](name, at);
    return at <= name.length - suffix.length;
  };
}

/** Knuth, Morris and Pratt's search. The finder gives the end of the first match, or Infinity. */
function finderOf(piece: string): (name: string, from: number) => number {
  const borders = new Int32Array(piece.length + 1);
  const advance = (matched: number, code: number): number => {
    while (matched > 0 && piece.charCodeAt(matched) !== code) matched = borders[matched];
    return piece.charCodeAt(matched) === code ? matched + 1 : 0;
  };
  for (let k = 1; k < piece.length; k++) borders[k + 1] = advance(borders[k], piece.charCodeAt(k));
  return (name, from) => {
    for (let at = from, matched = 0; at < name.length; at++) {
      matched = advance(matched, name.charCodeAt(at));
      if (matched === piece.length) return at + 1;
    }
    return Infinity;
  };
}
