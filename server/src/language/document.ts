import type { Location, Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { Model } from '../model/model';
import type { Edit, LineIndex, Span } from '../model/span';
import type { ModelSymbol } from '../model/symbols';
import { linesOf } from '../report/location';
import { symbolMarkedAt } from './mark-names';
import { touches } from './span';

export interface Place {
  readonly uri: string;
  readonly position: Position;
}

/** Edits by URI, as in a `WorkspaceEdit`. */
export type Changes = Record<string, TextEdit[]>;

/** A model as an editor sees it: files have URIs, and places have lines and characters. */
export class ModelDocument {
  /** `uris` matches `model.files`: the model's own, then its data files'. */
  constructor(
    readonly model: Model,
    readonly uris: readonly string[],
  ) {}

  uriOf(span: Span): string {
    return this.uris[span.file ?? 0];
  }

  textOf(span: Span): string {
    return this.model.files[span.file ?? 0].text.slice(span.start, span.end);
  }

  range(span: Span): Range {
    const lines = this.lines(span.file ?? 0);
    return { start: lines.position(span.start), end: lines.position(span.end) };
  }

  location(span: Span): Location {
    return { uri: this.uriOf(span), range: this.range(span) };
  }

  span({ uri, range: { start, end } }: Location): Required<Span> {
    const file = this.uris.indexOf(uri);
    const lines = this.lines(file);
    return { file, start: lines.offset(start.line, start.character), end: lines.offset(end.line, end.character) };
  }

  /** The empty span at a place. */
  cursor({ uri, position }: Place): Required<Span> {
    return this.span({ uri, range: { start: position, end: position } });
  }

  /** The symbol spelled at a place, and that spelling. A cursor just after a name counts as on it. */
  symbolAt(place: Place): { symbol: ModelSymbol; span: Span } | null {
    const cursor = this.cursor(place);
    const index = this.model.symbols();
    const symbol = index.at(cursor.start, cursor.file) ?? index.at(cursor.start - 1, cursor.file);
    const span = symbol?.occurrences.find((occurrence) => touches(occurrence, cursor));
    return symbol && span ? { symbol, span } : symbolMarkedAt(this.model, cursor);
  }

  changes(edits: readonly Edit[]): Changes {
    const changes: Changes = {};
    for (const { span, text } of edits) {
      (changes[this.uriOf(span)] ??= []).push({ range: this.range(span), newText: text });
    }
    return changes;
  }

  private lines(file: number): LineIndex {
    return linesOf(this.model.files[file]);
  }
}
