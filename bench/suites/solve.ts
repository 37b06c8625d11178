import { solve } from '../../server/src/engine/solve';
import { casesWith } from '../cases';
import { DUEL_COLUMNS, printDuel, rightCounts, type Duel } from '../duel';
import { time, total, type Suite } from '../measure';
import { fastestRight, peerOptimum } from '../peer';
import { duration, factor, printHeading } from '../print';

export const wholeSolve: Suite = async (settings) => {
  printHeading('The whole default solve of feasible models, beside HiGHS alone', ...DUEL_COLUMNS);
  const duels: Duel[] = [];
  for await (const { name, model, expected } of casesWith('optimal', settings)) {
    const truth = expected.objective ?? NaN;
    const isNear = (found: unknown): boolean =>
      typeof found === 'number' && Math.abs(found - truth) <= 1e-6 * (1 + Math.abs(truth));
    const { seconds, value } = await time(() => solve(model), settings.runs);
    const ways = ['simplex', 'ipm'].map(
      (solver) => () => peerOptimum(model.problem, { solver, time_limit: settings.cap }),
    );
    const peer = await fastestRight(ways, isNear, settings);
    duels.push(
      printDuel(name, { seconds, isRight: value.status === 'optimal' && isNear(value.plan?.objective), peer }),
    );
  }
  if (duels.length === 0) return [];
  const [ours, theirs] = [total(duels.map((duel) => duel.seconds)), total(duels.map((duel) => duel.peer.seconds))];
  return [
    {
      work: 'Whole default solve of feasible models',
      measured: `${factor(ours / theirs)} the time (${duration(ours)} against ${duration(theirs)}); ${rightCounts(duels)}`,
      target: 'at most 1.5× the time',
      met: ours <= 1.5 * theirs && duels.every((duel) => duel.isRight),
    },
  ];
};
