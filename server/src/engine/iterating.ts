import { tangentCertificate } from '../explain/convex-conflict';
import type { Model } from '../model/model';
import { isLinear, type Problem, sizeOf } from '../model/problem';
import type { Deadline } from '../numerics/deadline';
import { clamp } from '../numerics/vector';
import { certify } from '../proof/certify';
import type { Iterate } from '../solve/iterate';
import type { SolveOptions } from '../solve/options';
import { runSubgradient, type SubgradientProgress, type SubgradientSettings } from '../solve/subgradient/method';
import { boxAround, contains, type WorkingBox } from '../solve/subgradient/working-box';
import type { Knowledge } from './knowledge';

/** The steps that a run takes by default: as many as its work allows, within a range. */
const BUDGETS = {
  auto: { work: 3e6, least: 30, most: 1000 },
  again: { work: 2e7, least: 30, most: 20000 },
  subgradient: { work: 2e9, least: 1000, most: 10000 },
};
/** What a step with an inner LP or convex solve costs, beside one on a box: a factor, and a fixed part. */
const INNER_SOLVE = { factor: 50, overhead: 3e4 };
/** Under `auto`, slow inner solves must not hold up the verdict. */
const AUTO_SECONDS = 1.5;
/** x̄ᵗ counts as near the limit within this many times the least violation. */
const NEAR = 1.02;
/** A floating-point proof of a curved model must clear this part of the violation seen. */
const CLEAR_MARGIN = 1e-7;

export interface IterationContext {
  readonly model: Model;
  readonly options: SolveOptions;
  readonly deadline: Deadline;
  readonly knowledge: Knowledge;
  readonly onIterate?: (iterate: Iterate) => void;
}

/** Runs the subgradient method, and turns its first multipliers that pass the checker into the verdict. */
export async function iterate(context: IterationContext, box: WorkingBox): Promise<SubgradientProgress | null> {
  const { model, knowledge, deadline, options } = context;
  let triedMargin = 0;
  const tryProof = ({ proof, run }: SubgradientProgress): void => {
    if (!proof || knowledge.isProved) return;
    triedMargin = proof.margin;
    const isCurved = [...model.problem.curved.keys()].some((row) => proof.multipliers[row] !== 0);
    const certified = isCurved ? null : certify(model, proof.multipliers, deadline);
    if (certified) knowledge.learnProof(certified.proof, certified.certificate);
    else if (isCurved && proof.margin > CLEAR_MARGIN * Math.max(1, run.last.bracket.upper)) {
      knowledge.learnProof('numerical', tangentCertificate(proof.multipliers));
    }
  };
  const last = await runSubgradient(model.problem, {
    ...settingsFor(context, box, options.method ?? 'auto'),
    onProgress: (progress) => {
      context.onIterate?.(progress.run.last);
      const wasProved = knowledge.isProved;
      if ((progress.proof?.margin ?? 0) > 10 * triedMargin) tryProof(progress);
      if (knowledge.isProved === wasProved && !knowledge.isDue) return;
      knowledge.learnIterates(progress);
      knowledge.publish();
    },
  });
  if (last && options.method === 'subgradient' && last.proof?.margin !== triedMargin) tryProof(last);
  if (last) knowledge.learnIterates(last);
  return last;
}

/**
 * The first run had to guess its box and be brief. If that box misses the finish's point, or x̄ᵗ is still far from the
 * least violation, runs the method again around that point, so that the iterates head for the limit that is reported.
 */
export async function iterateTowardsFinish(context: IterationContext, guessed: WorkingBox): Promise<void> {
  const { model, knowledge, options } = context;
  const { plan, ray, stopped, violation, subgradient } = knowledge.result;
  if (!plan || ray || stopped || !violation || !subgradient) return;
  const isFar = violation.lower > 0 && subgradient.last.bracket.upper > NEAR * violation.upper;
  if (contains(guessed, plan.x) && (!isFar || options.iterations !== undefined)) return;
  knowledge.publish();
  const settings = settingsFor(context, boxAround(model.problem, plan.x), isFar ? 'again' : 'auto');
  const last = await runSubgradient(model.problem, {
    ...settings,
    onProgress: ({ run }) => context.onIterate?.(run.last),
  });
  if (last) knowledge.update({ subgradient: last.run });
}

function settingsFor(
  { model, options, deadline }: IterationContext,
  box: WorkingBox,
  budget: keyof typeof BUDGETS,
): SubgradientSettings {
  const method = options.method ?? 'auto';
  const isBudgeted = method === 'auto' && options.iterations === undefined;
  return {
    ...options,
    box,
    iterations: options.iterations ?? defaultIterations(model.problem, budget),
    average: options.average ?? (method === 'auto' ? 'power' : 'step'),
    deadline: isBudgeted ? deadline.within(Math.min(AUTO_SECONDS, deadline.secondsLeft / 4)) : deadline,
  };
}

function defaultIterations(problem: Problem, budget: keyof typeof BUDGETS): number {
  const { rows, columns, nonzeros } = sizeOf(problem);
  const size = rows + columns + nonzeros;
  const isOnBox = isLinear(problem) && !problem.rows.hard.includes(1);
  const cost = isOnBox ? size : INNER_SOLVE.factor * size + INNER_SOLVE.overhead;
  const { work, least, most } = BUDGETS[budget];
  return Math.round(clamp(work / cost, isOnBox ? least : least / 5, isOnBox ? most : most / 5));
}
