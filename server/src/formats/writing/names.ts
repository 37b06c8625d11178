/** How a format spells names. */
export interface Spelling {
  isLegal(name: string): boolean;
  /** Something like the name that is legal, or becomes so with `_` before it. */
  mend(name: string): string;
}

const MAX_STEM = 240;

/** Hands out legal names that differ from each other. Names that are legal already get first pick. */
export class Namer {
  /** The old and the new name of each that changed. */
  readonly changes: (readonly [string, string])[] = [];
  private readonly taken = new Set<string>();
  private readonly nextSuffix = new Map<string, number>();

  constructor(private readonly spelling: Spelling) {}

  nameAll(names: readonly string[], mustChange: (position: number) => boolean = () => false): string[] {
    const isKept = names.map((name, k) => this.spelling.isLegal(name) && !mustChange(k) && this.claim(name));
    return names.map((name, k) => {
      if (isKept[k]) return name;
      const fresh = this.fresh(name);
      this.changes.push([name, fresh]);
      return fresh;
    });
  }

  /** Takes the name if it is free. */
  claim(name: string): boolean {
    return this.taken.size < this.taken.add(name).size;
  }

  private fresh(name: string): string {
    const mended = this.spelling.mend(name.slice(0, MAX_STEM));
    const stem = [mended, `_${mended}`].find((one) => this.spelling.isLegal(one)) ?? `_${mended.replace(/\W/g, '_')}`;
    let [candidate, suffix] = [stem, this.nextSuffix.get(stem) ?? 2];
    while (!this.claim(candidate)) candidate = `${stem}_${suffix++}`;
    this.nextSuffix.set(stem, suffix);
    return candidate;
  }
}
