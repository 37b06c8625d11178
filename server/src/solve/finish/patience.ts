const MAX_STEPS = 300;
const IDLE_STEPS = 6;
const STUCK_STEPS = 50;
const MAX_RISES = 4;
const SHORT_STEP = 0.3;
const MAX_SHORT_STEPS = 6;

/** Decides when further interior-point steps are no use. */
export class Patience {
  private steps = 0;
  private idle = 0;
  private stuck = 0;
  private error = Infinity;
  private total = Infinity;

  get isOver(): boolean {
    return this.steps >= MAX_STEPS || this.idle >= IDLE_STEPS || this.stuck >= STUCK_STEPS;
  }

  /**
   * `error` is the best measured so far, and `complementarity` is the method's own estimate of it. Once the estimate
   * lies far below a measure that no longer falls, rounding has taken over. Before that, progress is a fall in
   * the error or in `total`, the estimate before it is made relative.
   */
  record(error: number, complementarity: number, total: number = complementarity): void {
    this.steps++;
    const improved = error < 0.7 * this.error;
    if (improved) this.error = error;
    this.idle = improved || complementarity > 1e-4 * Math.min(error, 1e-6) ? 0 : this.idle + 1;
    this.stuck = improved || total < 0.5 * this.total ? 0 : this.stuck + 1;
    // A leap is a restart.
    if (this.stuck === 0 || total > 1e4 * this.total) this.total = total;
  }
}

/** Notices the two ways in which Mehrotra's method is known to go astray. */
export class Watchdog {
  private last = Infinity;
  private least = Infinity;
  private rises = 0;
  private shortSteps = 0;
  private residualLeft = 1;

  /** Whether steps have stayed short while much of the first residual is left: the start was too near the bounds. */
  suspectsCramping(length: number): boolean {
    this.residualLeft *= 1 - length;
    this.shortSteps = length < SHORT_STEP ? this.shortSteps + 1 : 0;
    return this.shortSteps >= MAX_SHORT_STEPS && this.residualLeft > 1e-4;
  }

  /** Whether the gap has risen again and again. Stays true until it has fallen well below its least so far. */
  suspectsCycle(gap: number): boolean {
    if (gap < 0.01 * this.least) [this.least, this.rises] = [gap, 0];
    else if (gap > 2 * this.last) this.rises++;
    this.last = gap;
    return this.rises >= MAX_RISES;
  }
}
