/** lower ≤ θ* ≤ upper. The upper end is Infinity until a point of X is known. */
export interface Bracket {
  readonly lower: number;
  readonly upper: number;
}

/**
 * The subgradient method after t ≥ 1 steps: the one record behind every plot, trace and progress line.
 * Multipliers belong to the weighted rows, are positive on an upper limit, and are 0 on hard rows.
 */
export interface Iterate {
  readonly t: number;
  /** uᵗ of (2.11), by row. */
  readonly u: Float64Array;
  /** ‖uᵗ‖ */
  readonly normU: number;
  /** Lₜ of (5.1a), so that vᵗ = uᵗ / scale (5.1b). */
  readonly scale: number;
  /** x̄ᵗ of (2.14), by column. */
  readonly average: Float64Array;
  /** f(x̄ᵗ), in the file's own sense. */
  readonly objective: number;
  /** max(0, θ₀(vᵗ)/‖vᵗ‖) and ‖[g(x̄ᵗ)]₊‖ at this step, about the user's own X. */
  readonly bracket: Bracket;
}

export interface SubgradientRun {
  readonly last: Iterate;
  /** The a of αₜ = a/(1 + t) that was used. */
  readonly step: number;
  readonly average: 'step' | 'power';
  /** The first t with θ₀(vᵗ) > 0, if there was one. */
  readonly firstProof: number | null;
  /** How many variables lack a finite bound and ran in a guessed box, and the largest magnitude guessed. */
  readonly guessedBounds: { readonly count: number; readonly radius: number };
}
