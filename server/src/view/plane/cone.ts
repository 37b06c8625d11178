import type { Problem } from '../../model/problem';
import { Deadline } from '../../numerics/deadline';
import { sampleHomogeneousDual } from '../../solve/subgradient/homogeneous';

/** The directions of a plane, as angles from its first axis, that are proved to lie in C. */
export interface Cone {
  readonly from: number;
  readonly to: number;
  /** False where time ran out, so that C may be wider. */
  readonly isComplete: boolean;
}

/** The language server answers nothing else meanwhile. A small model needs far less, unless the machine is busy. */
const SECONDS = { small: 5, large: 0.4 };
const SMALL_SIZE = 200;
const ROUNDS = 4;
const SAMPLES = 5;

/**
 * The cone C = {w : θ₀(w) > 0} of Prop. 3.1, around a direction `inside` that lies in it. With more than two rows it
 * is cut by the plane that holds `inside` and that direction's normal among the pair's own multipliers. That cut is a
 * convex cone within a right angle of v*, so each of its two edges is found by repeated subdivision.
 */
export async function coneAround(
  problem: Problem,
  inside: Float64Array,
  [across, up]: readonly [number, number],
): Promise<Cone | null> {
  const radius = Math.hypot(inside[across], inside[up]);
  if (radius === 0) return null;
  const middle = Math.atan2(inside[up], inside[across]);
  const direction = (turn: number): Float64Array => {
    const w = inside.map((value) => value * Math.cos(turn));
    [w[across], w[up]] = [radius * Math.cos(middle + turn), radius * Math.sin(middle + turn)];
    return w;
  };

  const { rows, columns } = problem.matrix;
  const deadline = new Deadline(rows + columns <= SMALL_SIZE ? SECONDS.small : SECONDS.large);
  const edges = [0, 0];
  let spacing = Math.PI / 2;
  for (let round = 0; round < ROUNDS && !deadline.expired; round++) {
    spacing /= SAMPLES + 1;
    const turns = [-1, 1].map((side, k) =>
      Array.from({ length: SAMPLES }, (_, n) => edges[k] + side * (n + 1) * spacing),
    );
    const values = await sampleHomogeneousDual(problem, turns.flat().map(direction), deadline);
    turns.forEach((own, k) => (edges[k] = own.findLast((_, n) => values[k * SAMPLES + n] > 0) ?? edges[k]));
  }
  return { from: middle + edges[0], to: middle + edges[1], isComplete: !deadline.expired };
}
