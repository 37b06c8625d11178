import type { Result, Status } from '../engine/result';
import { sizeOf, type Problem } from '../model/problem';
import type { Fact, Verdict } from '../protocol-panel';
import { formatCount, formatNumber, formatShare } from '../report/number';
import { describePlan } from '../report/plan';
import { capitalized } from '../report/sentence';
import { describeVerdict } from '../report/verdict';
import { shiftsByShare } from '../report/violation';

const MEANINGS: Readonly<Record<Status, string>> = {
  inconsistent: 'The model is infeasible: no plan satisfies all its rows and bounds.',
  optimal: 'The model is feasible, and nothing has to give.',
  unbounded: 'The model is feasible, but it has no best plan.',
  undecided: '',
};
const VIOLATION_MEANING = "The violation measures how far the rows' limits must move.";

export function verdictView(problem: Problem, result: Result): Verdict {
  const { headline, details, advice } = describeVerdict(problem, result);
  const hasViolation = result.status === 'inconsistent' && result.violation && result.proof !== 'solver';
  return {
    status: result.status,
    headline: capitalized(headline),
    explanation: [MEANINGS[result.status], hasViolation && VIOLATION_MEANING, advice].filter(Boolean).join(' '),
    facts: [...planFacts(problem, result), sizeFact(problem)],
    details: details.join(' '),
  };
}

function planFacts(problem: Problem, result: Result): Fact[] {
  const { plan } = result;
  const text = describePlan(problem, result);
  if (!plan || !text?.isRelaxed) return [];
  const shifts = shiftsByShare(problem, plan);
  const objective = plan.objective === null ? 'unbounded' : formatNumber(plan.objective);
  const facts = [{ label: 'Objective', value: objective, note: text.label }];
  if (shifts.length === 0) return facts;
  const [{ row, share }] = shifts;
  const note = `${formatShare(share)} on ${problem.rows.names[row]}`;
  return [{ label: 'Shifted', value: formatCount(shifts.length, 'row'), note }, ...facts];
}

function sizeFact(problem: Problem): Fact {
  const { rows, columns, nonzeros } = sizeOf(problem);
  const note = `${formatCount(columns, 'variable')}, ${formatCount(nonzeros, 'nonzero')}`;
  return { label: 'Model', value: formatCount(rows, 'row'), note };
}
