/**
 * The contract between the side panel, its host in the client, and the server. Types and names only.
 *
 * The server says only that something changed. The panel then asks for what it has on screen, one query of a kind at
 * a time, and every answer but an export has a capped size. So no run is too long and no model too large for it.
 */
import type { Mark } from './model/input';
import type { Span } from './model/span';
import type { SubgradientOptions } from './solve/options';

export const PANEL_VIEW_TYPE = 'farkas.panel';
/** Notification to the client, with `{ uri }`. */
export const PANEL_CHANGED = 'farkas/panel/changed';
/** Request to the server, with `{ uri, kind, params }`. */
export const PANEL_QUERY = 'farkas/panel/query';

export type SectionId = 'verdict' | 'conflict' | 'derivation' | 'separator' | 'shifts' | 'plan' | 'iterates' | 'planes';

export type Dimension = 'row' | 'column';

/** A row or variable. The name finds it again once an edit has changed the indices. */
export interface Ref {
  readonly of: Dimension;
  readonly index: number;
  readonly name: string;
}

/** Where a click leads: to the span while the text is as it was solved, and after that to the row or variable. */
export interface Target {
  readonly ref: Ref;
  readonly span?: Span;
}

export interface Summary {
  /** Changes whenever the result on display does. */
  readonly resultVersion: string;
  /** Changes whenever the plots do. */
  readonly plotVersion: string;
  readonly running: boolean;
  /** The result on display belongs to other text, or to the solve before the running one. */
  readonly outdated: boolean;
  /** Whether the text is still the one solved, so that what-if can start from it. */
  readonly current: boolean;
  readonly notice: Notice | null;
  readonly verdict: Verdict | null;
  readonly whatIf: WhatIf | null;
  readonly conflictCount: number;
  readonly hasSeparator: boolean;
  readonly shifts: Heading | null;
  readonly plan: Heading | null;
  readonly method: Method | null;
}

export interface Notice {
  readonly kind: 'unsolved' | 'running' | 'stale' | 'cancelled' | 'time-limit' | 'failed' | 'what-if';
  readonly text: string;
}

export interface Verdict {
  readonly status: 'optimal' | 'inconsistent' | 'unbounded' | 'undecided';
  readonly headline: string;
  /** What it means, and what to do next. */
  readonly explanation: string;
  readonly facts: readonly Fact[];
  /** Why it can be trusted, and which stage produced each number. */
  readonly details: string;
}

export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly note: string;
}

export interface Heading {
  readonly title: string;
  readonly caption: string;
}

export interface WhatIf {
  readonly changes: readonly string[];
  /** Against the file as written, the largest first. Null until there are two results to compare. */
  readonly moved: readonly Movement[] | null;
  readonly note: string;
}

export interface Movement {
  readonly label: string;
  readonly ref?: Ref;
  readonly before: string;
  readonly after: string;
}

export interface Method {
  readonly caption: string;
  readonly options: RerunOptions;
  readonly canOverlay: boolean;
}

export type RerunOptions = Pick<SubgradientOptions, 'iterations' | 'step' | 'average'>;

export interface ConflictView {
  readonly headline: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly groups: readonly MemberGroup[];
  readonly derivation: Derivation | null;
}

/** A family of members. One that stands alone has no title. */
export interface MemberGroup {
  readonly title: string | null;
  readonly members: readonly Member[];
}

export interface Member {
  readonly target: Target;
  readonly algebra: string;
  /** Such as `line 5`, or why there is no line. */
  readonly place: string;
}

export interface Derivation {
  readonly title: string;
  readonly steps: readonly DerivationStep[];
}

/** A sentence, and the arithmetic that it introduces. */
export interface DerivationStep {
  readonly text: string;
  readonly lines: readonly { readonly factor: string; readonly algebra: string; readonly target?: Target }[];
}

export interface TableQuery {
  readonly of: Dimension;
  readonly filter: string;
  /** Whether to list the entries that have nothing to show, such as rows that hold. */
  readonly all: boolean;
  readonly grouped: boolean;
  readonly expanded: readonly string[];
  /** By default the entries that matter most come first. */
  readonly sort?: Sort;
}

export interface Sort {
  readonly key: string;
  readonly descending: boolean;
}

export const TABLE_PAGE_LIMIT = 200;

export interface TablePage {
  readonly columns: readonly TableColumn[];
  readonly sort: Sort;
  /** Lines in the whole table, family headers included. */
  readonly total: number;
  readonly offset: number;
  readonly lines: readonly TableLine[];
  readonly count: string;
  /** Listed whole, so that it needs no filter. */
  readonly isShort: boolean;
}

export interface TableColumn {
  readonly key: string;
  readonly label: string;
  readonly hint: string;
  /** The column with the bars, which stays when the panel is narrow. */
  readonly leading: boolean;
}

export type TableLine = {
  readonly name: string;
  readonly badge: string;
  readonly cells: readonly string[];
  /** From −1 to 1. */
  readonly bar: number;
} & ({ readonly kind: 'entry'; readonly ref: Ref } | { readonly kind: 'family'; readonly expanded: boolean });

/** One row or variable in full. */
export interface Detail {
  readonly ref: Ref;
  readonly algebra: string;
  readonly outcome: string;
  /** Null for what cannot be marked: a variable, or an exporter's own row. */
  readonly marks: { readonly hard: boolean; readonly weight: number; readonly family: string | null } | null;
}

/** A colour of the theme: one of the chart colours by number, the text's, or a quiet one. */
export type Ink = number | 'text' | 'quiet';

export interface PlotQuery {
  /** By default, the few that matter most. */
  readonly rows?: readonly Ref[];
  readonly columns?: readonly Ref[];
  readonly overlay: boolean;
}

export const SERIES_LIMIT = 8;

export interface Plot extends Heading {
  readonly id: 'multipliers' | 'averages' | 'bracket' | 'norm';
  readonly yLabel: string;
  readonly logY: boolean;
  readonly t: readonly number[];
  readonly series: readonly Series[];
  /** Set where there are more rows or variables than it draws. */
  readonly choosable?: Dimension;
}

export interface Series {
  readonly label: string;
  readonly ref?: Ref;
  readonly ink: Ink;
  readonly values: readonly (number | null)[];
  /** The limit that the finish computed. */
  readonly target: number | null;
  readonly previous: boolean;
}

export type PlaneId = 'primal' | 'dual' | 'scaled-dual';
export type Point = readonly [number, number];

export interface Box {
  readonly low: Point;
  readonly high: Point;
}

export interface PlaneQuery {
  readonly id: PlaneId;
  readonly pair?: readonly [Ref, Ref];
  readonly window?: Box;
  readonly overlay: boolean;
}

/** A picture in the model's own coordinates. Shapes may reach past the axes, and are cut off there. */
export interface Picture extends Heading {
  readonly x: Axis;
  readonly y: Axis;
  readonly shapes: readonly Shape[];
}

export interface Plane extends Picture {
  readonly pair: readonly [Ref, Ref];
  /** Whether there are more than two to choose the pair from. */
  readonly choosable: boolean;
}

export interface Axis {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
}

export interface Shape {
  /** A `region` is filled, a `path` joins iterates, and a `target` is a point that they tend to. */
  readonly kind: 'region' | 'line' | 'dashed' | 'path' | 'target';
  /** Empty for a shape that the legend leaves out. */
  readonly label: string;
  readonly ink: Ink;
  readonly points: readonly Point[];
  /** For a path: the step of each point. */
  readonly t?: readonly number[];
}

export type ExportQuery = { readonly format: 'json' | 'html' } | { readonly format: 'csv'; readonly table: TableQuery };

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

type Signature<Params, Answer> = { readonly params: Params; readonly answer: Answer };

/** What the server answers about one model. Null means that there is nothing to show. */
export interface Queries {
  summary: Signature<null, Summary>;
  conflict: Signature<{ index: number }, ConflictView | null>;
  separator: Signature<null, Derivation | null>;
  table: Signature<{ query: TableQuery; offset: number; count: number }, TablePage | null>;
  /** The line of the table on which a row or variable stands. */
  tableLine: Signature<{ query: TableQuery; ref: Ref }, number | null>;
  detail: Signature<Ref, Detail | null>;
  plots: Signature<PlotQuery, readonly Plot[] | null>;
  plane: Signature<PlaneQuery, Plane | null>;
  names: Signature<{ of: Dimension; filter: string }, readonly Ref[] | null>;
  locate: Signature<Target, { uri: string; range: Range } | null>;
  /** The row and the variable at the cursor. */
  refsAt: Signature<Position, readonly Ref[] | null>;
  /** Solves again with this mark added to the what-if ones; null drops them all. */
  whatIf: Signature<Mark | null, null>;
  rerun: Signature<RerunOptions, null>;
  /** The edits that write the what-if marks into the model's text. */
  markEdits: Signature<null, readonly { range: Range; text: string }[] | null>;
  export: Signature<ExportQuery, string | null>;
}

export type QueryKind = keyof Queries;

/** What the host does for the panel. */
export interface Actions {
  solve: Signature<null, null>;
  cancel: Signature<null, null>;
  goTo: Signature<Target, null>;
  /** Lets the user choose a row or variable. Null if they back out. */
  pick: Signature<{ of: Dimension; title: string }, Ref | null>;
  writeMarks: Signature<null, null>;
  /** With null, the host asks what to export. */
  save: Signature<ExportQuery | null, null>;
  saveImage: Signature<{ name: string; pngBase64: string }, null>;
}

export type Calls = Queries & Actions & { openExample: Signature<null, null> };
export type CallKind = keyof Calls;

/** The host sends nothing before `ready`, which the panel sends each time that it is loaded. */
export type FromPanel =
  | { readonly type: 'ready' }
  | {
      readonly type: 'call';
      readonly id: number;
      readonly uri: string | null;
      readonly kind: CallKind;
      readonly params: unknown;
    };

export type ToPanel =
  | { readonly type: 'model'; readonly uri: string | null; readonly name: string }
  | { readonly type: 'changed' }
  | { readonly type: 'select'; readonly ref: Ref }
  | { readonly type: 'reveal'; readonly section: SectionId }
  | { readonly type: 'answer'; readonly id: number; readonly answer: unknown }
  | { readonly type: 'failure'; readonly id: number; readonly message: string };

/** What VS Code keeps for the panel across a reload of the window. */
export interface SavedState {
  readonly uri: string | null;
  readonly open: Partial<Record<SectionId, boolean>>;
}
