import type { Side } from '../model/problem';
import type { ProofKind } from '../proof/certificate';

/** Rows, bounds and integrality conditions that cannot all hold. Its rows are a certificate unless the proof is `solver`. */
export interface Conflict {
  readonly proof: ProofKind;
  /** False for a set that is not yet known to be minimal. */
  readonly irreducible: boolean;
  /** Under a `solver` proof the multiplier is "0", and the side is null where both limits may matter. */
  readonly rows: readonly { readonly row: number; readonly side: Side | null; readonly multiplier: string }[];
  readonly bounds: readonly { readonly column: number; readonly side: Side }[];
  /** Columns whose integrality is a member. */
  readonly integers: readonly number[];
  /** Whether the proof's margin is within the rounding of the file's printed digits. */
  readonly mayBeRounding: boolean;
}
