/** Remembers the last answer for each owner, until the key changes or the owner is dropped. */
export class LastAnswer<Owner extends object, Answer> {
  private readonly answers = new WeakMap<Owner, { key: string; answer: Answer }>();

  get(owner: Owner, key: unknown, compute: () => Answer): Answer {
    const text = JSON.stringify(key);
    const known = this.answers.get(owner);
    if (known?.key === text) return known.answer;
    const answer = compute();
    this.answers.set(owner, { key: text, answer });
    return answer;
  }
}
