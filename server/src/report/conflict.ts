import type { Conflict } from '../explain/conflict';
import type { Finding } from '../model/finding';
import { groupBy } from '../model/group-by';
import type { Exporter, Model } from '../model/model';
import { familiesOf } from '../model/names';
import type { Side } from '../model/problem';
import type { Span } from '../model/span';
import { boundText, limitedText, rowText } from './algebra';
import { formatList } from './list';
import { formatCount, formatInteger } from './number';

export interface ConflictText {
  /** "c1, c2 and x1 <= 4 cannot all hold" */
  readonly headline: string;
  /** "2 rows and 1 bound, irreducible" */
  readonly summary: string;
  /** Rows, then bounds, then integrality. */
  readonly members: readonly Member[];
  /** The same members, by name family. */
  readonly families: readonly Family[];
  /** Sentences on how to read the set. `conflictFindings` has the warnings about it. */
  readonly notes: readonly string[];
}

export interface Member {
  readonly kind: 'row' | 'bound' | 'integrality';
  /** The row or the column. */
  readonly index: number;
  readonly side: Side | null;
  readonly name: string;
  /** "x1 - x2 >= 2", "x1 <= 4", "n integer" */
  readonly text: string;
  /** One line that stands alone: "c1: x1 - x2 >= 2", "x >= 0 (implicit: …)". */
  readonly label: string;
  /** Where it is written. For an implicit member, where its variable first appears. */
  readonly span: Span;
  readonly isImplicit: boolean;
  /** Such as "hard", or why an implicit bound holds. */
  readonly note: string | null;
  /** Text elsewhere that a row's limit comes from: MathProg data, or MPS RHS and RANGES entries. */
  readonly origins: readonly Span[];
}

export interface Family {
  /** "demand[*] (24 rows)", or a lone member's name. */
  readonly title: string;
  readonly members: readonly Member[];
}

/** A family is named, and its members are not, from this size on. */
const MIN_FAMILY = 3;
const MAX_NAMED = 5;
const MAX_TERMS = 8;

const KEEPING_NAMES: Partial<Record<Exporter, string>> = {
  pulp: 'In PuLP, name each row as you add it: prob += x + y <= 4, "capacity".',
  pyomo: 'In Pyomo, write the file with io_options={"symbolic_solver_labels": True}.',
  jump: 'In JuMP, name each row, as in @constraint(model, capacity, x + y <= 4), and leave set_string_names_on_creation on.',
  linopy: 'In linopy, write the file with explicit_coordinate_names=True.',
  gurobi: 'In Gurobi, pass name= to addConstr and addVar, and keep spaces out of the names.',
  cplex: 'In CPLEX, name each constraint as you add it (ctname= in DOcplex), and leave ignore_names off.',
  'or-tools': 'In OR-Tools, pass a name to Add, and export with obfuscation off.',
  highs: 'HiGHS replaces names that LP files do not allow, such as those with brackets; write MPS instead.',
};
const ANONYMOUS = /^(?:[cr]_[elu]_[cx]\d+_|_C\d+|[cRr]\d+(?:_\d+)?|auto_c_\d+|C\d{7,})$/;

export function describeConflict(model: Model, conflict: Conflict): ConflictText {
  const members = membersOf(model, conflict);
  const families = groupByFamily(members);
  const verb = ['cannot hold', 'cannot both hold', 'cannot all hold'][Math.min(members.length, 3) - 1];
  const counts = [
    [conflict.rows.length, 'row'],
    [conflict.bounds.length, 'bound'],
    [conflict.integers.length, 'integrality condition'],
  ] as const;
  const size = formatList(counts.filter(([count]) => count > 0).map(([count, noun]) => formatCount(count, noun)));
  return {
    headline: `${namesOf(members)} ${verb}`,
    summary: `${size}, ${conflict.irreducible ? 'irreducible' : 'not yet minimal'}`,
    members,
    families,
    notes: notesOf(conflict, members),
  };
}

/** What may make a conflict the file's fault and not the model's, and how to get better names into it. */
export function conflictFindings(model: Model, conflict: Conflict): Finding[] {
  const members = membersOf(model, conflict);
  const span = members[0]?.span ?? model.source.objective;
  const findings = disputedReadings(model, members);
  if (conflict.mayBeRounding) {
    const message =
      "This conflict is no larger than the rounding of the file's printed digits, so the model behind the file may be " +
      'consistent. Export it with more digits.';
    findings.push({ severity: 'warning', code: 'may-be-rounding', message, span });
  }
  const advice = model.exporter && KEEPING_NAMES[model.exporter];
  if (advice && members.some(({ kind, name }) => kind === 'row' && ANONYMOUS.test(name))) {
    findings.push({
      severity: 'info',
      code: 'anonymous-names',
      message: `The exporter made up these row names. ${advice}`,
      span,
    });
  }
  return findings;
}

/** The written members by family, then the implicit ones, which are only counted once they are many. */
function namesOf(members: readonly Member[]): string {
  const implicit = members.filter(({ isImplicit }) => isImplicit);
  const written = groupByFamily(members.filter(({ isImplicit }) => !isImplicit));
  const named = written.slice(0, MAX_NAMED).map(({ title }) => title);
  const others = written.slice(MAX_NAMED).reduce((count, family) => count + family.members.length, 0);
  if (others > 0) named.push(`${formatInteger(others)} more`);
  const isFew = others === 0 ? implicit.length < MIN_FAMILY : implicit.length === 0;
  const rest = isFew ? implicit.map(({ text }) => text) : [formatCount(implicit.length, 'implicit bound')];
  return formatList([...named, ...rest], String, Infinity);
}

function membersOf(model: Model, conflict: Conflict): Member[] {
  return [
    ...conflict.rows.map(({ row, side }) => rowMember(model, row, side)),
    ...conflict.bounds.map(({ column, side }) => boundMember(model, column, side)),
    ...conflict.integers.map((column) => integralityMember(model, column)),
  ].map((member) => {
    const label = member.kind === 'row' ? `${member.name}: ${member.text}` : member.text;
    return { ...member, label: member.note ? `${label} (${member.note})` : label };
  });
}

function rowMember({ problem, source }: Model, row: number, side: Side | null): Omit<Member, 'label'> {
  const { names, helper, hard } = problem.rows;
  const isEmpty = problem.matrix.start[row] === problem.matrix.start[row + 1] && !problem.curved.has(row);
  const ownNote = helper[row] ? "the exporter's own row" : hard[row] ? 'hard' : null;
  return {
    kind: 'row',
    index: row,
    side,
    name: names[row],
    text: rowText(problem, row, { side, maxTerms: MAX_TERMS }),
    span: source.row(row),
    isImplicit: false,
    note: isEmpty ? 'it has no variables, as after a sum over an empty set' : ownNote,
    origins: source.limitOrigins(row, side ?? 'lower'),
  };
}

function boundMember({ problem, source }: Model, column: number, side: Side): Omit<Member, 'label'> {
  const { names, helper, integer, lower, upper } = problem.columns;
  const span = source.bound(column, side);
  const isBinary = integer[column] === 1 && lower[column] === 0 && upper[column] === 1;
  const implicit = isBinary
    ? 'implicit: it is binary'
    : side === 'lower' && lower[column] === 0
      ? 'implicit: the default lower bound'
      : 'implicit';
  const value = problem.columns[side][column];
  return {
    kind: 'bound',
    index: column,
    side,
    name: names[column],
    text: span
      ? boundText(problem, column, side)
      : limitedText(names[column], side === 'lower' ? value : -Infinity, side === 'upper' ? value : Infinity),
    span: span ?? source.column(column),
    isImplicit: !span,
    note: helper[column] ? "the exporter's own variable" : span ? null : implicit,
    origins: [],
  };
}

function integralityMember({ problem, source }: Model, column: number): Omit<Member, 'label'> {
  const name = problem.columns.names[column];
  const span = source.integrality(column) ?? source.column(column);
  const text = `${name} integer`;
  return {
    kind: 'integrality',
    index: column,
    side: null,
    name,
    text,
    span,
    isImplicit: false,
    note: null,
    origins: [],
  };
}

function groupByFamily(members: readonly Member[]): Family[] {
  const nouns = { row: 'row', bound: 'bound', integrality: 'integer variable' };
  return (['row', 'bound', 'integrality'] as const).flatMap((kind) => {
    const ofKind = members.filter((member) => member.kind === kind);
    const families = familiesOf(ofKind.map(({ name }) => name));
    const groups = groupBy(ofKind, (_, k) => families[k]);
    return [...groups].flatMap(([family, group]) =>
      group.length >= MIN_FAMILY
        ? [{ title: `${family} (${formatCount(group.length, nouns[kind])})`, members: group }]
        : group.map((member) => ({ title: kind === 'row' ? member.name : member.text, members: [member] })),
    );
  });
}

function notesOf(conflict: Conflict, members: readonly Member[]): string[] {
  const notes: string[] = [];
  if (!conflict.irreducible)
    notes.push('The set is not yet minimal: some of its members may have no part in the conflict.');
  else if (members.length > 1) notes.push('Without any one of these, the others can hold.');
  const defaults = members.filter(({ note }) => note?.endsWith('default lower bound')).map(({ name }) => name);
  if (defaults.length > 0) {
    notes.push(
      `The file gives ${formatList(defaults, String, 3)} no lower bound, and the format's default is 0. ` +
        'A variable that may be negative needs a bound that says so.',
    );
  }
  if (conflict.integers.length > 0) notes.push('Fractional values would satisfy these rows; whole numbers do not.');
  return notes;
}

/** The reader's notes on members whose text other tools take differently, said again because the verdict rests on them. */
function disputedReadings({ findings }: Model, members: readonly Member[]): Finding[] {
  const disputed = findings.filter((finding) => finding.disputed);
  return disputed.flatMap((finding): Finding[] => {
    const touches = (span: Span): boolean =>
      (span.file ?? 0) === (finding.span.file ?? 0) && span.start <= finding.span.end && finding.span.start <= span.end;
    const member = members.find(({ span, origins }) => touches(span) || origins.some(touches));
    if (!member) return [];
    const subject = member.kind === 'row' ? member.name : member.text;
    const message = `${subject} is in the conflict, and other tools may read it differently. ${finding.message}`;
    return [{ severity: 'warning', code: 'disputed-reading', message, span: finding.span, fixes: finding.fixes }];
  });
}
