import { cheapConflicts } from '../explain/cheap-conflicts';
import type { Conflict } from '../explain/conflict';
import { findConvexConflict } from '../explain/convex-conflict';
import { findConflict } from '../explain/find-conflict';
import { findIntegerConflict } from '../explain/integer-conflict';
import type { Model } from '../model/model';
import { hasIntegers, isLinear } from '../model/problem';
import { Deadline } from '../numerics/deadline';
import { indicesWhere } from '../numerics/vector';
import { certify } from '../proof/certify';
import { LOOSE } from '../solve/feasibility';
import { type LeastViolation, leastViolation } from '../solve/finish/least-violation';
import type { Iterate } from '../solve/iterate';
import { satisfiesOmitted } from '../solve/omitted';
import { OptimalityCheck } from '../solve/optimality';
import { optimize, optimizeRelaxation } from '../solve/optimize';
import type { Optimum } from '../solve/optimum';
import type { SolveOptions } from '../solve/options';
import { select } from '../solve/selection';
import { workingBox } from '../solve/subgradient/working-box';
import { withOnlyRows, withoutObjective } from '../solve/variants';
import { iterate, iterateTowardsFinish, type IterationContext } from './iterating';
import { Knowledge } from './knowledge';
import { planAt } from './plan';
import type { Result, Stage, UndecidedReason } from './result';

export interface Observer {
  onStage?(stage: Stage): void;
  /** Thinned iterates. One whose t is no larger than the last starts a new run, which replaces the old. */
  onIterate?(iterate: Iterate): void;
  /** What is known so far, which stands as the answer if the work is stopped. */
  onResult?(partial: Result): void;
}

/** The verdict on a model that was read without errors, with its proof, least violation and best plan. */
export function solve(model: Model, options: SolveOptions = {}, observer: Observer = {}): Promise<Result> {
  return new Solve(model, options, observer).run();
}

const NO_VIOLATION = { lower: 0, upper: 0, source: 'finish' } as const;

class Solve implements IterationContext {
  readonly deadline: Deadline;
  readonly knowledge: Knowledge;

  constructor(
    readonly model: Model,
    readonly options: SolveOptions,
    private readonly observer: Observer,
  ) {
    this.deadline = new Deadline(options.timeLimit);
    this.knowledge = new Knowledge(model, options.method ?? 'auto', observer.onResult?.bind(observer));
  }

  onIterate(record: Iterate): void {
    this.observer.onIterate?.(record);
  }

  async run(): Promise<Result> {
    const { model, knowledge } = this;
    const pointOfX = await this.findPointOfX();
    if (!pointOfX) return this.conclude('numerical');
    const known = model.problem.rows.hard.includes(1) ? [pointOfX] : [];
    const box = workingBox(model.problem, known);
    this.enter('subgradient');
    const progress = await iterate(this, box);
    if (this.options.method === 'subgradient') {
      if (progress) this.acceptIfOptimal(progress.run.last);
      return this.conclude(progress ? 'iteration-limit' : 'numerical');
    }
    await this.decide(progress?.proof?.multipliers);
    this.conclude('numerical');
    await iterateTowardsFinish(this, box);
    return knowledge.result;
  }

  private enter(stage: Stage): void {
    if (stage !== 'subgradient') this.knowledge.publish();
    this.observer.onStage?.(stage);
  }

  /** The final result. `reason` is why it is undecided, if it is and nothing else explains that. */
  private conclude(reason: UndecidedReason): Result {
    const { knowledge } = this;
    const { status, reason: given } = knowledge.result;
    if (this.deadline.expired && status !== 'optimal' && status !== 'unbounded')
      knowledge.update({ stopped: 'time-limit' });
    if (given === 'running') knowledge.update({ reason: knowledge.result.stopped ?? reason });
    return knowledge.result;
  }

  /** Null if X is empty, in which case the culprits are recorded, or if that cannot be told. */
  private async findPointOfX(): Promise<Float64Array | null> {
    const { problem } = this.model;
    const { lower, upper } = problem.columns;
    const hard = indicesWhere(problem.matrix.rows, (i) => problem.rows.hard[i] === 1);
    // A row whose own limits cross has no distance to them, so it is as fatal as crossed bounds.
    const rows = [
      ...hard,
      ...indicesWhere(
        problem.matrix.rows,
        (i) => !problem.rows.hard[i] && problem.rows.lower[i] > problem.rows.upper[i],
      ),
    ];
    if (rows.length === 0 && lower.every((bound, j) => bound <= upper[j])) return lower;
    const part = withoutObjective(withOnlyRows(problem, rows));
    let optimum = await optimizeRelaxation(part, this.deadline);
    if (optimum.kind !== 'optimal') {
      this.observer.onStage?.('conflict');
      if (await this.searchConflict({ rows, isEmptyX: true })) return null;
      optimum = await optimizeRelaxation(part, this.deadline, true);
    }
    return optimum.kind === 'optimal' ? optimum.x : null;
  }

  /** The subgradient method's own last word on a consistent model (Props. 2.1 and 2.2), where it has converged. */
  private acceptIfOptimal({ u, average }: Iterate): void {
    const { problem } = this.model;
    if (this.knowledge.isProved || !isLinear(problem) || hasIntegers(problem) || !satisfiesOmitted(problem, average))
      return;
    const { primal, dual } = new OptimalityCheck(problem).errors(
      average,
      u.map((value, i) => value * problem.rows.weight[i]),
    );
    if (primal <= LOOSE / 1e4 && dual <= LOOSE)
      this.knowledge.update({ status: 'optimal', plan: planAt(problem, 'feasible', average) });
  }

  private async decide(earlyProof: Float64Array | undefined): Promise<void> {
    const { model, knowledge, deadline } = this;
    this.enter('verdict');
    const isKnown = knowledge.isProved || cheapConflicts(model).length > 0;
    const claim: Optimum = isKnown ? { kind: 'infeasible', multipliers: earlyProof } : await this.optimize(false);
    if (claim.kind === 'infeasible' ? claim.integers : claim.kind !== 'unknown' || claim.x || this.isRelaxationFeasible)
      return this.accept(claim);

    this.enter('conflict');
    const hint = claim.kind === 'infeasible' ? claim.multipliers : undefined;
    let finish = claim.kind === 'infeasible' ? claim.finish : undefined;
    await this.searchConflict({ hint });
    if (!knowledge.isProved && claim.kind === 'infeasible') {
      const second = await this.optimize(true);
      if (second.kind === 'infeasible' ? second.integers : second.kind !== 'unknown' || second.x)
        return this.accept(second);
    }

    this.enter('finish');
    finish ??= this.leastViolation();
    if (!knowledge.isProved && finish.bracket.lower > 0) {
      const certified = certify(model, finish.multipliers, deadline);
      if (certified) knowledge.learnProof(certified.proof, certified.certificate);
      await this.searchConflict({ hint: finish.multipliers });
    }
    knowledge.learnFinish(finish);
    if (knowledge.isProved && !deadline.expired && finish.bracket.upper < Infinity) await this.select(finish);
  }

  private isRelaxationFeasible = false;

  private optimize(lenient: boolean): Promise<Optimum> {
    const { model, knowledge } = this;
    return optimize(model.problem, this.deadline, {
      lenient,
      onBranching: () => {
        this.isRelaxationFeasible = true;
        knowledge.update({ violation: NO_VIOLATION, plan: undefined });
        this.enter('integers');
      },
      onIncumbent: (x) => {
        if (!satisfiesOmitted(model.problem, x)) return;
        knowledge.update({ plan: planAt(model.problem, 'feasible', x) });
        knowledge.publish();
      },
    });
  }

  /** Records an answer that leaves the relaxation feasible. */
  private async accept(answer: Optimum): Promise<void> {
    const { model, knowledge, deadline } = this;
    const { problem } = model;
    knowledge.update({ violation: NO_VIOLATION, plan: undefined });
    if (answer.kind === 'infeasible') {
      knowledge.learnProof('solver', undefined);
      this.enter('conflict');
      const onConflict = (conflict: Conflict): void => this.showConflict(conflict, false);
      const conflict = isLinear(problem)
        ? await findIntegerConflict(model, { deadline, onConflict, confirmed: true })
        : null;
      if (conflict) knowledge.learnConflict(conflict);
      return;
    }
    const isComplete =
      answer.x && satisfiesOmitted(problem, answer.x) && (answer.kind !== 'unbounded' || problem.omitted.length === 0);
    if (answer.x && !isComplete)
      return knowledge.update({ reason: 'omitted-constraints', plan: planAt(problem, 'least-violation', answer.x) });
    const plan = answer.x && planAt(problem, 'feasible', answer.x);
    if (answer.kind === 'optimal') knowledge.update({ status: 'optimal', plan, duals: answer.duals });
    else if (answer.kind === 'unbounded')
      knowledge.update({ status: 'unbounded', plan: plan && { ...plan, objective: null }, ray: answer.ray });
    else
      knowledge.update({
        plan,
        reason: hasIntegers(problem) && !isLinear(problem) && !deadline.expired ? 'integer-nonlinear' : 'running',
      });
  }

  /** Whether a conflict was found among these rows, or among all. */
  private async searchConflict({
    rows,
    hint,
    isEmptyX = false,
  }: {
    rows?: number[];
    hint?: Float64Array;
    isEmptyX?: boolean;
  }): Promise<boolean> {
    const { model } = this;
    const deadline = this.deadline.within(isEmptyX ? Infinity : this.deadline.secondsLeft * 0.7);
    const onConflict = (conflict: Conflict): void => this.showConflict(conflict, isEmptyX);
    let conflict = await findConflict(model, { deadline, rows, hint, shrink: true, onConflict });
    if (!conflict && model.problem.curved.size > 0)
      conflict = await findConvexConflict(model, { deadline, rows, onConflict });
    if (conflict) onConflict(conflict);
    return conflict !== null;
  }

  private showConflict(conflict: Conflict, isEmptyX: boolean): void {
    if (conflict === this.knowledge.result.conflicts[0]) return;
    if (isEmptyX) this.knowledge.update({ violation: null });
    this.knowledge.learnConflict(conflict);
    this.knowledge.publish();
  }

  private leastViolation(): LeastViolation {
    const { knowledge } = this;
    return leastViolation(this.model.problem, this.deadline, {
      onStep: (best) => {
        if (!knowledge.isDue) return;
        knowledge.learnFinish(best());
        knowledge.publish();
      },
    });
  }

  private async select(finish: LeastViolation): Promise<void> {
    const { model, knowledge } = this;
    this.enter('selection');
    const selection = await select(model.problem, finish, this.deadline);
    if (!selection) return;
    const plan = { ...planAt(model.problem, 'selection', selection.x), tolerance: selection.tolerance };
    knowledge.update(selection.ray ? { plan: { ...plan, objective: null }, ray: selection.ray } : { plan });
  }
}
