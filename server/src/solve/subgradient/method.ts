// The dual subgradient method. The paper's symbols:
//   uᵗ (2.11), ‖uᵗ‖, Lₜ (5.1a)   dual.u, dual.norm, dual.scale
//   x(uᵗ) (2.3), g(x(uᵗ))        subproblem.average.x, subproblem.activity less the limits, times the weights
//   αₜ, εₜ (2.13)                functions of t, in dual.step and CurvedSubproblem
//   x̄ᵗ (2.14)                    subproblem.average
//   θ₀ (4.1)                     HomogeneousDual
import { activityAt, objectiveAt, violationOf } from '../../model/point';
import type { Problem } from '../../model/problem';
import type { Deadline } from '../../numerics/deadline';
import { withinBounds } from '../feasibility';
import type { Bracket, Iterate, SubgradientRun } from '../iterate';
import type { SubgradientOptions } from '../options';
import { DualIterate } from './dual-iterate';
import { createSubproblem, HomogeneousDual } from './homogeneous';
import { chooseStep } from './step-size';
import type { Subproblem } from './subproblem';
import { Thinning } from './thinning';
import type { WorkingBox } from './working-box';

const DEFAULT_POWER = 4;

export interface SubgradientSettings extends SubgradientOptions {
  readonly iterations: number;
  readonly average: 'step' | 'power';
  readonly box: WorkingBox;
  readonly deadline: Deadline;
  /** Called with each reported step, and what is known by then. */
  readonly onProgress?: (progress: SubgradientProgress) => void;
}

export interface SubgradientProgress {
  readonly run: SubgradientRun;
  /** Set if the run ends here because a subproblem could not be solved. */
  readonly hasFailed: boolean;
  /** The best θ₀(v)/‖v‖ > 0 so far, and the multipliers that give it: for the rows as written, with ‖v‖ = 1. */
  readonly proof: { readonly margin: number; readonly multipliers: Float64Array } | null;
}

/** Null if not even one step could be taken. */
export async function runSubgradient(
  problem: Problem,
  settings: SubgradientSettings,
): Promise<SubgradientProgress | null> {
  const { box, deadline, iterations } = settings;
  const trialDeadline = deadline.within(deadline.secondsLeft / 2);
  const trial = async (step: number, steps: number): Promise<Bracket> => {
    const brief = {
      ...settings,
      iterations: steps,
      average: 'power',
      everyIterate: false,
      onProgress: undefined,
      deadline: trialDeadline,
    } as const;
    const progress = await runWithStep(problem, brief, step);
    return { lower: progress?.proof?.margin ?? 0, upper: progress?.run.last.bracket.upper ?? Infinity };
  };
  return runWithStep(problem, settings, settings.step ?? (await chooseStep(problem, box, iterations, trial)));
}

async function runWithStep(
  problem: Problem,
  settings: SubgradientSettings,
  step: number,
): Promise<SubgradientProgress | null> {
  const subproblem = await createSubproblem(problem, settings.box, settings.deadline);
  try {
    return new SubgradientMethod(problem, subproblem, settings, step).run();
  } finally {
    subproblem.dispose?.();
  }
}

class SubgradientMethod {
  private readonly dual: DualIterate;
  private readonly homogeneous: HomogeneousDual;
  private firstProof: number | null = null;
  private proof: SubgradientProgress['proof'] = null;

  constructor(
    private readonly problem: Problem,
    private readonly subproblem: Subproblem,
    private readonly settings: SubgradientSettings,
    private readonly step: number,
  ) {
    this.dual = new DualIterate(problem.rows, step, settings.start, settings.eta);
    this.homogeneous = new HomogeneousDual(problem, subproblem);
  }

  run(): SubgradientProgress | null {
    const { dual, subproblem } = this;
    const { iterations, average, power = DEFAULT_POWER, everyIterate, deadline } = this.settings;
    const thinning = new Thinning(iterations, this.problem.matrix.rows + this.problem.matrix.columns);
    // Reading the clock costs as much as a whole step on a tiny box.
    const clockEvery = subproblem.refresh ? Math.ceil(2e6 / (1e3 + this.problem.matrix.index.length)) : 1;
    for (let t = 0; ; t++) {
      const isSolved = subproblem.solve(dual.y, t);
      const isLast = !isSolved || t >= iterations || (t > 0 && t % clockEvery === 0 && deadline.expired);
      if (t === 0 && isLast) return null;
      if (t > 0) {
        const isFirstProof = this.firstProof === null && isSolved && this.provesAt(t);
        if (thinning.takes(t) || isFirstProof || isLast || everyIterate) {
          const progress = this.report(t, !isSolved);
          if (isLast) return progress;
        }
      }
      subproblem.average.include(average === 'step' ? this.step / (1 + t) : ((t + 1) / iterations) ** power);
      dual.step(t, subproblem.activity);
    }
  }

  /** Whether θ₀(vᵗ) > 0, so that vᵗ lies in the cone C of Prop. 3.1. Two cheap tests rule out most steps. */
  private provesAt(t: number): boolean {
    const { dual, subproblem } = this;
    return dual.isViolatedAt(subproblem.activity) && subproblem.mayProve(dual.y) && this.lowerBound(t) > 0;
  }

  /** max(0, θ₀(vᵗ)/‖vᵗ‖) ≤ θ*, by (4.2). */
  private lowerBound(t: number): number {
    const { y, norm } = this.dual;
    if (!(norm > 0)) return 0;
    const { value, multipliers } = this.homogeneous.evaluate(y);
    const margin = value / norm;
    if (!(margin > 0)) return 0;
    this.firstProof ??= t;
    if (margin > (this.proof?.margin ?? 0))
      this.proof = { margin, multipliers: multipliers.map((entry) => entry / norm) };
    return margin;
  }

  private report(t: number, hasFailed: boolean): SubgradientProgress {
    const { problem, dual, subproblem, settings } = this;
    subproblem.refresh?.();
    const average = withinBounds(problem, subproblem.average.value());
    const upper = violationOf(problem, activityAt(problem, average));
    const bracket = { lower: subproblem.mayProve(dual.y) ? Math.min(this.lowerBound(t), upper) : 0, upper };
    const last: Iterate = {
      t,
      u: dual.u.slice(),
      normU: dual.norm,
      scale: dual.scale,
      average,
      objective: objectiveAt(problem, average),
      bracket,
    };
    const run = {
      last,
      step: this.step,
      average: settings.average,
      firstProof: this.firstProof,
      guessedBounds: settings.box.guessed,
    };
    const progress = { run, hasFailed, proof: this.proof };
    settings.onProgress?.(progress);
    return progress;
  }
}
