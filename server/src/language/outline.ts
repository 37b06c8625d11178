import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver-types';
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
  const listed = symbols.filter(({ kind, name, extent }) => kind !== 'index' && name && document.uriOf(extent) === uri);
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

function grouped(document: ModelDocument, symbols: readonly ModelSymbol[]): DocumentSymbol[] {
  const families = new Map<string, ModelSymbol[]>();
  const names = symbols.map(({ name }) => name);
  // A MathProg name is a family already.
  (document.model.format === 'mathprog' ? names : familiesOf(names)).forEach((family, k) => {
    const members = families.get(family);
    if (members) members.push(symbols[k]);
    else families.set(family, [symbols[k]]);
  });
  const groups = [...families].flatMap(([family, members]) =>
    members.length >= SMALLEST_GROUP ? [{ family, members }] : members.map((member) => ({ family, members: [member] })),
  );
  const shown = groups.slice(0, MAX_GROUPS);
  const share = Math.floor(MAX_MEMBERS / shown.length);
  const entries = shown.map(({ family, members }) =>
    members.length === 1 ? leaf(document, members[0]) : familyEntry(document, family, members, share),
  );
  return [
    ...entries,
    ...remainder(
      document,
      groups.slice(MAX_GROUPS).flatMap(({ members }) => members),
    ),
  ];
}

function familyEntry(document: ModelDocument, name: string, members: ModelSymbol[], share: number): DocumentSymbol {
  const children = members.slice(0, share).map((member) => leaf(document, member));
  const end = members.reduce((last, { extent }) => Math.max(last, extent.end), 0);
  return {
    ...heading(
      document,
      name,
      { ...members[0].extent, end },
      children.concat(remainder(document, members.slice(share))),
    ),
    detail: formatCount(members.length, members[0].kind),
    kind: SymbolKind.Array,
  };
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
