import { activityAt, violationOf } from '../../server/src/model/point';
import { Deadline } from '../../server/src/numerics/deadline';
import { leastViolation } from '../../server/src/solve/finish/least-violation';
import { casesWith } from '../cases';
import { DUEL_COLUMNS, printDuel, speedUp, type Duel } from '../duel';
import { time, type Suite } from '../measure';
import { fastestRight, peerLeastViolation } from '../peer';
import { printHeading } from '../print';

const MIN_ROWS = 200;
/** HiGHS's default regularisation is quick but moves the answer, and none at all can stall. */
const REGULARISATIONS = [1e-7, 1e-12, 0];

export const violation: Suite = async (settings) => {
  printHeading(`Least violation, models of ${MIN_ROWS}+ rows, beside HiGHS's QP solver`, ...DUEL_COLUMNS);
  const duels: Duel[] = [];
  for await (const { name, model, expected } of casesWith('inconsistent', settings)) {
    const { problem } = model;
    if (problem.matrix.rows < MIN_ROWS || expected.violation === null) continue;
    const { seconds, value } = await time(() => leastViolation(problem, new Deadline()).bracket, settings.runs);
    const truth = expected.violation ?? value.upper;
    const isNear = (found: number): boolean => Math.abs(found - truth) <= (expected.violationTolerance ?? 1e-6) * truth;
    const options = { time_limit: settings.cap, qp_nullspace_limit: 1_000_000 };
    const peer = await fastestRight(
      REGULARISATIONS.map((size) => () => peerLeastViolation(problem, { ...options, qp_regularization_value: size })),
      (x) => x !== null && isNear(violationOf(problem, activityAt(problem, x))),
      settings,
    );
    duels.push(printDuel(name, { seconds, isRight: isNear(value.lower) && isNear(value.upper), peer }));
  }
  return duels.length === 0 ? [] : [{ work: 'Least violation', target: '10× as fast', ...speedUp(duels, 10) }];
};
