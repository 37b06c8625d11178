import type { MpsReader } from './reader';

/** A line of INDICATORS: `IF row column value`. */
export function readIndicatorLine(reader: MpsReader): void {
  const { draft, fields } = reader;
  if (fields.count !== 4 || fields.word(0).toUpperCase() !== 'IF')
    return reader.reportFields('IF, a row, a column and 0 or 1');
  const [row, column, value] = [reader.rowAt(1), reader.columnAt(2), reader.numberAt(3)];
  if (row < 0 || column < 0 || Number.isNaN(value)) return;
  if (reader.kinds[row] === 'N' || draft.rows.conditions.has(row)) {
    draft.log.error(
      'bad-indicator',
      'An indicator needs an L, G or E row that has no other indicator.',
      fields.span(1),
    );
  } else draft.rows.conditions.set(row, { column, value });
}

/** A line of SOS: `S1 [SOS] name [priority]` opens a set; `[set] column weight` or `[set] column:weight` joins it. */
export function readSetLine(reader: MpsReader): void {
  const { draft, fields } = reader;
  const order = /^S([12])$/i.exec(fields.word(0));
  const last = fields.count - 1;
  // A column or a set may itself be called S1.
  const isMember =
    (last === 1 && reader.isColumn(0)) ||
    (last > 0 && fields.word(0) === draft.sets.at(-1)?.name && fields.word(1) !== 'SOS');
  if (order && !isMember) {
    const field = last >= 2 && fields.word(1).toUpperCase() === 'SOS' ? 2 : 1;
    const name = field <= last ? fields.word(field) : `sos${draft.sets.length + 1}`;
    draft.sets.push({ name, order: Number(order[1]), span: fields.extent, members: [] });
    return;
  }
  const colon = fields.word(last).lastIndexOf(':');
  if (colon > 0 && last < 2) {
    fields.starts[last + 1] = fields.starts[last] + colon + 1;
    fields.ends[last + 1] = fields.ends[last];
    fields.ends[last] = fields.starts[last] + colon;
    fields.count++;
  }
  const set = draft.sets.at(-1);
  if (!set || fields.count < 2 || fields.count > 3)
    return reader.reportFields('S1 or S2 and a name, then lines of a column and its weight');
  const [column, weight] = [reader.columnAt(fields.count - 2), reader.numberAt(fields.count - 1)];
  if (column >= 0 && !Number.isNaN(weight)) set.members.push({ column, weight });
  set.span = { start: set.span.start, end: fields.extent.end };
}
