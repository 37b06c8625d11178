import { nearestName } from '../../model/names';
import type { LpReader } from './reader';

const HEADERS = ['Minimize', 'Maximize', 'Subject To', 'Bounds', 'Generals', 'Binaries', 'Semi-Continuous', 'End'];
const REACH = 24;

/** Abandons the statement if the text at `start` has its line to itself and is nearly a section's keyword. */
export function rejectMisspeltHeader(reader: LpReader, start: number): void {
  const { draft } = reader;
  const before = draft.text.slice(Math.max(0, start - REACH), start);
  const words = /^[a-z][a-z -]{2,}[a-z](?=[ \t]*[\r\n\\])/i.exec(draft.text.slice(start, start + REACH))?.[0];
  const header = words && /(?:^|[\r\n])[ \t]*$/.test(before) && nearestName(words, HEADERS);
  if (!header) return;
  const span = { start, end: start + words.length };
  const fixes = [{ title: `Change to ${header}`, edits: [{ span, text: header }] }];
  reader.fail('unknown-section', `${draft.quote(span)} is not a section. Did you mean ${header}?`, span, fixes);
}
