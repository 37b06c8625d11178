import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver-types';
import { groupBy } from '../model/group-by';
import { familiesOf } from '../model/names';
import type { Span } from '../model/span';
import type { ModelSymbol } from '../model/symbols';
import { formatCount } from '../report/number';
import type { ModelDocument } from './document';

/** Past these an outline is slow to draw and no help to read. */
const MAX_GROUPS = 500;
const MAX_MEMBERS = 2000;
const SMALLEST_GROUP = 3;

const KINDS: Record<ModelSymbol['kind'], SymbolKind> = {
  objective: SymbolKind.Function,
  row: SymbolKind.Field,
  variable: SymbolKind.Variable,
  set: SymbolKind.Enum,
  parameter: SymbolKind.Constant,
  index: SymbolKind.TypeParameter,
};

/** Sections, their names by family, and the members of each family. */
export function outline(document: ModelDocument, uri: string): DocumentSymbol[] {
  const { format, files } = document.model;
  const { symbols, sections } = document.model.symbols();
  const listed = symbols.flatMap((symbol) => (symbol.kind === 'index' ? [] : asSeenIn(document, uri, symbol)));
  // An LP file declares no variables, so they get a heading of their own at its end.
  const undeclared = (symbol: ModelSymbol): boolean => format === 'lp' && symbol.kind === 'variable';

  const parts = sections
    .filter(({ extent }) => document.uriOf(extent) === uri)
    .map((section) => ({ ...section, members: [] as ModelSymbol[] }));
  const loose: ModelSymbol[] = [];
  for (const symbol of listed.filter((symbol) => !undeclared(symbol))) {
    const { start } = symbol.definition;
    (parts.find(({ extent }) => extent.start <= start && start < extent.end)?.members ?? loose).push(symbol);
  }
  const variables = listed.filter(undeclared);
  const end = files[0].text.length;
  if (variables.length > 0) parts.push({ title: 'Variables', extent: { start: end, end }, members: variables });

  return [
    ...grouped(document, loose),
    ...parts.map(({ title, extent, members }) => heading(document, title, extent, grouped(document, members))),
  ];
}

/** The first place at which a data file gives values to a name of the model stands for its definition there. */
function asSeenIn(document: ModelDocument, uri: string, symbol: ModelSymbol): ModelSymbol[] {
  if (document.uriOf(symbol.extent) === uri) return [symbol];
  const first = symbol.occurrences.find((span) => document.uriOf(span) === uri);
  const { name, kind, members } = symbol;
  return first ? [{ name, kind, members, definition: first, extent: first, occurrences: [first] }] : [];
}

function grouped(document: ModelDocument, symbols: readonly ModelSymbol[]): DocumentSymbol[] {
  const names = symbols.map(({ name }) => name);
  // A MathProg name is a family already.
  const families = document.model.format === 'mathprog' ? names : familiesOf(names);
  const groups = [...groupBy([...symbols.keys()], (k) => families[k]).values()].flatMap((group) =>
    group.length >= SMALLEST_GROUP ? [group] : group.map((k) => [k]),
  );
  const share = Math.floor(MAX_MEMBERS / Math.min(groups.length, MAX_GROUPS));
  const entries = groups.slice(0, MAX_GROUPS).map((group) => {
    const members = group.map((k) => symbols[k]);
    if (members.length === 1) return leaf(document, members[0]);
    // A scattered family must not claim the rows between its members.
    const lastInRun = members[group.findLastIndex((k, position) => k === group[0] + position)];
    const extent = { ...members[0].extent, end: lastInRun.extent.end };
    const children = members.slice(0, share).map((member) => leaf(document, member));
    const entry = heading(
      document,
      families[group[0]],
      extent,
      children.concat(remainder(document, members.slice(share))),
    );
    return { ...entry, detail: formatCount(members.length, members[0].kind), kind: SymbolKind.Array };
  });
  const hidden = groups.slice(MAX_GROUPS).flatMap((group) => group.map((k) => symbols[k]));
  return entries.concat(remainder(document, hidden));
}

function remainder(document: ModelDocument, rest: readonly ModelSymbol[]): DocumentSymbol[] {
  return rest.length === 0 ? [] : [{ ...leaf(document, rest[0]), name: `… ${rest.length} more`, detail: undefined }];
}

function heading(document: ModelDocument, name: string, extent: Span, children: DocumentSymbol[]): DocumentSymbol {
  const range = document.range(extent);
  return {
    name,
    kind: SymbolKind.Namespace,
    range,
    selectionRange: { start: range.start, end: range.start },
    children,
  };
}

function leaf(document: ModelDocument, { name, kind, definition, extent, members }: ModelSymbol): DocumentSymbol {
  const whole = {
    ...extent,
    start: Math.min(extent.start, definition.start),
    end: Math.max(extent.end, definition.end),
  };
  return {
    name,
    detail: members.length > 1 ? formatCount(members.length, kind) : undefined,
    kind: KINDS[kind],
    range: document.range(whole),
    selectionRange: document.range(definition),
  };
}
