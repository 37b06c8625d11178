const NONE = -1;

/** Doubly linked lists of nodes, one for each degree. */
export class DegreeBuckets {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.first = new Int32Array(size + 1).fill(NONE);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(node: number, degree: number): void {
    const head = this.first[degree];
    this.next[node] = head;
    this.previous[node] = NONE;
    if (head !== NONE) this.previous[head] = node;
    this.first[degree] = node;
    if (degree < this.least) this.least = degree;
  }

  remove(node: number, degree: number): void {
    const before = this.previous[node];
    const after = this.next[node];
    if (after !== NONE) this.previous[after] = before;
    if (before === NONE) this.first[degree] = after;
    else this.next[before] = after;
  }

  takeLeast(): number {
    while (this.first[this.least] === NONE) this.least++;
    const node = this.first[this.least];
    this.remove(node, this.least);
    return node;
  }
}
