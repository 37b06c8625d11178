import type { Mark } from '../model/input';

export interface MarkPatterns {
  readonly hard?: readonly string[];
  readonly soft?: readonly string[];
  readonly weight?: readonly (readonly [pattern: string, weight: number])[];
}

/** The marks that flags or API options stand for. `soft` comes after `hard`, so that it can make exceptions. */
export function marksFrom({ hard = [], soft = [], weight = [] }: MarkPatterns): Mark[] {
  return [
    ...hard.map((rows): Mark => ({ kind: 'hard', rows })),
    ...soft.map((rows): Mark => ({ kind: 'soft', rows })),
    ...weight.map(([rows, value]): Mark => ({ kind: 'weight', rows, weight: value })),
  ];
}
