import { decode } from '../../server/src/formats/decode';
import { readModel } from '../../server/src/formats/read';
import { hasErrors } from '../../server/src/model/finding';
import { sizeOf } from '../../server/src/model/problem';
import { formatInteger } from '../../server/src/report/number';
import { DUEL_COLUMNS, printDuel, speedUp, type Duel } from '../duel';
import { generate, LINEAR_GENERATORS } from '../generators';
import { time, type Score, type Suite } from '../measure';
import { fastestRight, peer } from '../peer';
import { printHeading } from '../print';

export const read: Suite = async (settings) => {
  const size = formatInteger(settings.size);
  printHeading(`Reading ${size} nonzeros from bytes, beside HiGHS's readers`, ...DUEL_COLUMNS);
  const scores: Score[] = [];
  for (const format of ['lp', 'mps'] as const) {
    const duels: Duel[] = [];
    for (const generator of LINEAR_GENERATORS) {
      const { path, text } = generate({ generator, size: settings.size, format });
      const bytes = Buffer.from(text);
      const { seconds, value } = await time(() => readSize(path, bytes), settings.runs);
      // The two readers vouch for each other.
      const theirs = await fastestRight([() => peerReadSize(format, bytes)], (found) => found === value, settings);
      duels.push(printDuel(path, { seconds, isRight: value !== null, peer: theirs }));
    }
    scores.push({
      work: `Reading ${format.toUpperCase()}, ${size} nonzeros`,
      target: '1.5× as fast',
      ...speedUp(duels, 1.5),
    });
  }
  return scores;
};

function readSize(path: string, bytes: Uint8Array): string | null {
  const decoded = decode(bytes);
  if ('error' in decoded) return null;
  const { problem, findings } = readModel({ path, text: decoded.text });
  const { rows, columns, nonzeros } = sizeOf(problem);
  return hasErrors(findings) ? null : [rows, columns, nonzeros].join();
}

async function peerReadSize(format: 'lp' | 'mps', data: Uint8Array): Promise<string> {
  return (await peer()).withModel({ format, data }, (model) => {
    const { numRows, numCols, numNonzeros } = model.getDimensions();
    return [numRows, numCols, numNonzeros].join();
  });
}
