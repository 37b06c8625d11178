const MAX_DEPTH = 24;
const POSTPONED = Symbol('postponed');

interface Task {
  readonly member: { isPending: boolean };
  readonly compute: () => void;
}

/**
 * Computes members that depend on other members, to any depth, on a bounded stack. Past a depth, the calls in progress
 * are dropped and started again from the innermost, each of which then finds done what it was waiting for.
 */
export class Scheduler {
  private readonly tasks: Task[] = [];
  private depth = 0;

  get waiting(): number {
    return this.tasks.length;
  }

  run(member: Task['member'], compute: () => void): void {
    member.isPending = true;
    this.tasks.push({ member, compute });
    if (this.depth >= MAX_DEPTH) throw POSTPONED;
    if (this.depth > 0) return this.finishLast();
    try {
      while (this.tasks.length > 0) this.tryLast();
    } finally {
      for (const task of this.tasks.splice(0)) task.member.isPending = false;
      this.depth = 0;
    }
  }

  private tryLast(): void {
    try {
      this.finishLast();
    } catch (thrown) {
      if (thrown !== POSTPONED) throw thrown;
      this.depth = 0;
    }
  }

  private finishLast(): void {
    const { member, compute } = this.tasks[this.tasks.length - 1];
    this.depth++;
    compute();
    this.depth--;
    member.isPending = false;
    this.tasks.pop();
  }
}
