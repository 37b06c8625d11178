import { plainSpan } from '../../model/finding-log';
import { quoted } from '../../model/names';
import type { Span } from '../../model/span';
import type { ModelSymbol, SymbolIndex } from '../../model/symbols';
import type { Assembly } from './problem';

/** Why a format cannot spell a name, or null. */
export type NameRule = (name: string) => string | null;

/** Occurrences are made on demand, since a large model has millions. */
class DraftSymbol implements ModelSymbol {
  constructor(
    readonly name: string,
    readonly kind: ModelSymbol['kind'],
    readonly definition: Span,
    readonly extent: Span,
    readonly members: readonly number[],
    private readonly id: number,
    private readonly startsOf: (id: number) => Int32Array,
  ) {}

  get occurrences(): readonly Span[] {
    return Array.from(this.startsOf(this.id), (start) => ({ start, end: start + this.name.length }));
  }
}

export function symbolIndexOf({ draft, rows, columnOf }: Assembly, rule: NameRule): SymbolIndex {
  const mentions = draft.mentions.subarray(0, draft.mentionsLength);
  const idOf = (mention: number): number => (mention < 0 ? ~mention : draft.rows.length + mention);
  const startsOf = groupMentions(mentions, idOf, draft.rows.length + draft.columns.length);
  const rowOf = new Int32Array(draft.rows.length).fill(-1);
  rows.fileRows.forEach((row, position) => (rowOf[row] = position));
  for (const [position, { partner }] of rows.ranges) if (partner >= 0) rowOf[partner] = position;
  const member = (position: number): number[] => (position < 0 ? [] : [position]);

  const byId = [
    ...draft.rows.names.map((_, i) => {
      const row = draft.rows.at(i);
      if (!row.labelled) return undefined;
      const kind = i === draft.objective ? 'objective' : 'row';
      return new DraftSymbol(row.name, kind, row.label, plainSpan(row), member(rowOf[i]), i, startsOf);
    }),
    ...draft.columns.names.map((name, j) => {
      const span = draft.columns.span(j);
      return new DraftSymbol(name, 'variable', span, span, member(columnOf[j]), idOf(j), startsOf);
    }),
  ];
  const symbols = byId.filter((symbol) => symbol !== undefined);
  return {
    symbols,
    sections: draft.sections,
    at(offset, file = 0) {
      const k = lastMentionUpTo(mentions, offset);
      const symbol = k < 0 || file !== 0 ? undefined : byId[idOf(mentions[k])];
      return symbol && offset <= mentions[k + 1] + symbol.name.length ? symbol : undefined;
    },
    rejectName(symbol, name) {
      const isVariable = symbol.kind === 'variable';
      const rivals = symbols.filter((other) => other !== symbol && (other.kind === 'variable') === isVariable);
      const taken = rivals.some((other) => other.name === name);
      return taken ? `There is already a ${isVariable ? 'variable' : 'row'} called ${quoted(name)}.` : rule(name);
    },
  };
}

function groupMentions(
  mentions: Int32Array,
  idOf: (mention: number) => number,
  ids: number,
): (id: number) => Int32Array {
  const first = new Int32Array(ids + 1);
  for (let k = 0; k < mentions.length; k += 2) first[idOf(mentions[k]) + 1]++;
  for (let id = 0; id < ids; id++) first[id + 1] += first[id];
  const next = first.slice();
  const starts = new Int32Array(mentions.length / 2);
  for (let k = 0; k < mentions.length; k += 2) starts[next[idOf(mentions[k])]++] = mentions[k + 1];
  return (id) => starts.subarray(first[id], first[id + 1]);
}

/** The position in `mentions` of the last pair that starts at or before the offset; negative if there is none. */
function lastMentionUpTo(mentions: Int32Array, offset: number): number {
  let [low, high] = [-1, mentions.length / 2 - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (mentions[2 * middle + 1] <= offset) low = middle;
    else high = middle - 1;
  }
  return 2 * low;
}
