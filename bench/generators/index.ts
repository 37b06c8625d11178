import { classification } from './classification';
import { dispatch } from './dispatch';
import { network } from './network';
import { production } from './production';
import { Random } from './random';

const LINEAR = { production, network, classification };

export const LINEAR_GENERATORS = ['production', 'network', 'classification'] as const;
export const GENERATORS = [...LINEAR_GENERATORS, 'dispatch'] as const;
export type Generator = (typeof GENERATORS)[number];

export interface Recipe {
  readonly generator: Generator;
  /** Nonzeros, roughly; for `dispatch`, variables. */
  readonly size: number;
  /** By default a model is infeasible by construction. */
  readonly feasible?: boolean;
  readonly seed?: number;
  /** LP by default. `dispatch` is always MathProg. */
  readonly format?: 'lp' | 'mps';
}

export function generate(recipe: Recipe): { path: string; text: string } {
  const { generator, size, feasible = false, seed = 1, format = 'lp' } = recipe;
  const random = new Random(seed);
  if (generator === 'dispatch') return { path: `${generator}-${size}.mod`, text: dispatch(size, feasible, random) };
  return { path: `${generator}-${size}.${format}`, text: LINEAR[generator](size, feasible, random)[format]() };
}
