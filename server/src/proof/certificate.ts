/** `exact` was checked in rationals on the decimals as written, `numerical` in floating point; `solver` is branch and bound's word. */
export type ProofKind = 'exact' | 'numerical' | 'solver';

/**
 * Multipliers y for the rows as written, positive on an upper limit and negative on a lower one. They prove
 * inconsistency when the minimum of Σ yᵢ·(row i) over the bounds exceeds Σ yᵢ·(the limit that yᵢ's sign picks).
 */
export interface Certificate {
  /** Each multiplier is an integer, a decimal or `p/q`. */
  readonly rows: readonly { readonly row: number; readonly multiplier: string }[];
}
