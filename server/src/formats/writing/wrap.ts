const WIDTH = 100;

/** Adds the words to `lines`, as many on each as fit. The first line starts with `opening`, the others with `indent`. */
export function addWrapped(lines: string[], opening: string, words: Iterable<string>, indent: string = opening): void {
  let [line, isEmpty] = [opening, true];
  for (const word of words) {
    if (!isEmpty && line.length + word.length >= WIDTH) {
      lines.push(line);
      line = indent;
    }
    line += ` ${word}`;
    isEmpty = false;
  }
  lines.push(line);
}
