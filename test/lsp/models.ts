import { paper, supply } from '../language/annotated';

export const PAPER = paper()['paper.lp'];
export const FEASIBLE = PAPER.replace('x1 <= 4', 'x1 <= 9').replace('x2 <= 4', 'x2 <= 9');
export const { 'supply.mod': MODEL, 'supply.dat': DATA } = supply();
