/** Finds names by their place in the text, so that no string is made for a name that is already known. */
export class NameTable {
  /** Four numbers a slot: the hash, the id plus one (0 for a free slot), and the name's start and length. */
  private slots = new Int32Array(4 * 256);
  private count: number = 0;
  private hash: number = 0;
  /** Unknown to the file's author, so that no choice of names makes the table slow. */
  private readonly seed: number = (Math.random() * 2 ** 31) | 0;

  constructor(private readonly text: string) {}

  /** The id of the name spelled from `start` to `end`, or -1. */
  find(start: number, end: number): number {
    return this.slots[this.locate(start, end) + 1] - 1;
  }

  /** The id of the name, which is `id` if the name is new. */
  intern(start: number, end: number, id: number): number {
    const slot = this.locate(start, end);
    const { slots } = this;
    if (slots[slot + 1] !== 0) return slots[slot + 1] - 1;
    slots[slot] = this.hash;
    slots[slot + 1] = id + 1;
    slots[slot + 2] = start;
    slots[slot + 3] = end - start;
    if (++this.count * 8 > slots.length) this.grow();
    return id;
  }

  /** The name's slot, or the free one where it belongs. */
  private locate(start: number, end: number): number {
    const { text, slots } = this;
    let hash = this.seed;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x5bd1e995);
      hash ^= hash >>> 15;
    }
    this.hash = hash;
    const mask = slots.length - 1;
    for (let slot = (hash << 2) & mask; ; slot = (slot + 4) & mask) {
      if (slots[slot + 1] === 0) return slot;
      if (slots[slot] === hash && slots[slot + 3] === end - start && sameText(text, start, end, slots[slot + 2])) {
        return slot;
      }
    }
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array((old.length < 2 ** 20 ? 8 : 2) * old.length));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 2) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 4) & mask;
      for (let k = 0; k < 4; k++) slots[slot + k] = old[from + k];
    }
  }
}

/** Whether the text from `start` to `end` also stands at `other`. */
export function sameText(text: string, start: number, end: number, other: number): boolean {
  for (let at = start; at < end; at++) if (text.charCodeAt(at) !== text.charCodeAt(other++)) return false;
  return true;
}
