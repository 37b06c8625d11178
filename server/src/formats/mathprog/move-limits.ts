import { hasErrors } from '../../model/finding';
import { groupBy } from '../../model/group-by';
import type { Limit, LimitChange, LimitEdits } from '../../model/model';
import type { Problem } from '../../model/problem';
import { applyEdits, type Edit } from '../../model/span';
import { limitsOf, type Proposal, propose } from './limit-edits';
import { readFiles, type Reading } from './reading';

/** The steps that one call may spend on reading edited texts, though it may always read a few. */
const TRIAL_STEPS = 20_000_000;
const MIN_TRIALS = 4;

/** How far, relatively, a limit may land beyond its target when the new number has to be rounded. */
const OVERSHOOT = 1e-9;

/**
 * A number may serve other rows, coefficients, sets or checks in ways that only evaluation shows. So the edited text is
 * read again, and an edit is kept only if nothing but the wanted limits changed. Bisection finds those at fault.
 */
export function moveLimits(reading: Reading, changes: readonly LimitChange[]): LimitEdits {
  const isMet = ({ of, index, side, value }: LimitChange): boolean => limitsOf(reading, of)[side][index] === value;
  const byOwner = [...groupBy(changes, ({ of, index }) => `${of} ${index}`).values()].filter(
    (group) => !group.every(isMet),
  );
  const proposals = joinShared(byOwner.flatMap((group) => propose(reading, group)));
  const cost = reading.context.budget.steps + 10 * reading.files.reduce((sum, file) => sum + file.text.length, 100);
  let trials = Math.max(MIN_TRIALS, TRIAL_STEPS / cost);
  let accepted: readonly Proposal[] = [];
  const admit = (batch: readonly Proposal[]): void => {
    if (batch.length === 0 || trials-- < 1) return;
    if (changesOnlyTargets(reading, accepted.concat(batch))) accepted = accepted.concat(batch);
    else if (batch.length > 1) {
      admit(batch.slice(0, batch.length >> 1));
      admit(batch.slice(batch.length >> 1));
    }
  };
  admit(proposals);
  const made = new Set(accepted.flatMap((proposal) => proposal.changes));
  return {
    edits: accepted.flatMap((proposal) => proposal.edits),
    refused: changes.filter((change) => !made.has(change) && !isMet(change)),
  };
}

/** Proposals for the same place become one if they agree, and are dropped if they do not. */
function joinShared(proposals: readonly Proposal[]): Proposal[] {
  const textOf = ({ edits }: Proposal): string => edits.map((edit) => edit.text).join('\n');
  const placeOf = ({ edits }: Proposal): string => {
    const { file = 0, start } = edits[edits.length - 1].span;
    return `${file} ${start}`;
  };
  return [...groupBy(proposals, placeOf).values()]
    .filter((group) => group.every((proposal) => textOf(proposal) === textOf(group[0])))
    .map((group) => ({ changes: group.flatMap((proposal) => proposal.changes), edits: group[0].edits }));
}

function changesOnlyTargets(before: Reading, proposals: readonly Proposal[]): boolean {
  const editsOf = (file: number): Edit[] =>
    proposals.flatMap((proposal) => proposal.edits.filter((edit) => (edit.span.file ?? 0) === file));
  const after = readFiles(
    before.files.map(({ path, text }, file) => ({ path, text: applyEdits(text, editsOf(file)) })),
  );
  if (hasErrors(after.findings) || !haveSameBody(before.problem, after.problem)) return false;
  const keyOf = ({ of, index, side }: Limit): string => `${of} ${index} ${side}`;
  const targets = new Map(proposals.flatMap(({ changes }) => changes.map((change) => [keyOf(change), change.value])));
  return (['row', 'bound'] as const).every((of) =>
    (['lower', 'upper'] as const).every((side) =>
      limitsOf(after, of)[side].every((value, index) => {
        const target = targets.get(keyOf({ of, index, side }));
        if (target === undefined) return value === limitsOf(before, of)[side][index];
        const slack = side === 'upper' ? value - target : target - value;
        return slack >= 0 && slack <= OVERSHOOT * (1 + Math.abs(target));
      }),
    ),
  );
}

/** Everything but the limits. Spans shift with an edit, so they are left out. */
function haveSameBody(a: Problem, b: Problem): boolean {
  const listsOf = ({ rows, columns, matrix, objective }: Problem): ArrayLike<unknown>[] => [
    ...[rows.names, columns.names, matrix.start, matrix.index, matrix.value],
    ...[objective.linear, [objective.constant]],
  ];
  const termsOf = ({ objective, curved }: Problem): string =>
    JSON.stringify([objective.terms, [...curved]], (key, value: unknown) => (key === 'span' ? undefined : value));
  const others = listsOf(b);
  return listsOf(a).every((list, k) => areEqual(list, others[k])) && termsOf(a) === termsOf(b);
}

function areEqual(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return a.length === b.length;
}
