import type { Result } from '../../engine/result';
import { failureOf } from '../../host/failure';
import { writeAtomically } from '../../host/write';
import type { Model } from '../../model/model';
import { allFindings } from '../../report/findings';
import { resultJson } from '../../report/json';
import { capitalized } from '../../report/sentence';
import { describeSeparator } from '../../report/separator';
import { describeVerdict } from '../../report/verdict';
import type { Iterate } from '../../solve/iterate';
import type { SolveOptions } from '../../solve/options';
import { htmlReport } from '../../view/html-report';
import { EXIT, UsageError } from '../exit';
import type { ModelFlags, Setting } from '../flags';
import { checkOutput, loadModelArgument } from '../input';
import { runTask } from '../job';
import type { Page } from '../page';
import { failureReply, type Reply } from '../reply';
import { showConflict, showFixes } from '../sections/conflict';
import { showFindings } from '../sections/findings';
import { showDuals, showPlan, showRay, showShifts } from '../sections/plan';
import { showVerdict } from '../sections/verdict';

interface SolveFlags extends ModelFlags, Omit<SolveOptions, 'start'> {
  readonly start?: Setting[];
  readonly trace?: string;
  readonly report?: string;
}

export async function solve(flags: SolveFlags, path: string): Promise<Reply> {
  const { method, timeLimit, iterations, step, average, power, eta, start, trace, report } = flags;
  const { input, files } = await loadModelArgument(path, flags);
  if (trace !== undefined) checkOutput('--trace', trace, files);
  if (report !== undefined) checkOutput('--report', report, trace === undefined ? files : [...files, { path: trace }]);
  const options = { method, timeLimit, iterations, step, average, power, eta, trace };
  let iterates: Iterate[] = [];
  return runTask({
    job: { kind: 'solve', input, options: { ...options, start: start && Object.fromEntries(start) } },
    prepare: (model) => checkStart(model, start ?? []),
    watch: (progress) => ({
      onIterate: (iterate) => {
        if (iterate.t <= progress.step) iterates = [];
        if (report !== undefined) iterates.push(iterate);
        progress.step = iterate.t;
        if (progress.stage === 'subgradient') progress.bracket = iterate.bracket;
      },
      onPartial: ({ status, violation }) => {
        progress.known = status === 'undecided' ? '' : status;
        progress.bracket = violation;
      },
    }),
    reply: (model, result) => {
      const reply: Reply = {
        code: EXIT[result.status],
        json: () => resultJson(model, result),
        show: (page) => showResult(page, model, result),
      };
      try {
        if (report !== undefined) writeAtomically(report, htmlReport(model, result, iterates));
        return reply;
      } catch (error) {
        return failureReply(failureOf(error), reply);
      }
    },
  });
}

function checkStart({ problem }: Model, start: readonly Setting[]): void {
  const unknown = start.find(([name]) => !problem.rows.names.includes(name));
  if (unknown) throw new UsageError(`--start names the row "${unknown[0]}", which the model does not have.`);
}

/** In the order of the user's questions: is it so, which lines, by how much, and what is the best that remains. */
function showResult(page: Page, model: Model, result: Result): void {
  showVerdict(page, model, result.status, describeVerdict(model.problem, result));
  for (const conflict of result.conflicts) {
    showConflict(page, model, conflict, 'Conflict');
    showFixes(page, model, conflict);
  }
  const separator = describeSeparator(model.problem, result);
  if (separator) {
    const [heading, ...surface] = separator.title.split(': ');
    page.heading(capitalized(heading));
    if (surface.length > 0) page.paragraph(surface.join(': '), 'cyan');
    page.paragraph(separator.explanation);
  }
  showShifts(page, model, result);
  showRay(page, model, result);
  showPlan(page, model, result);
  showDuals(page, model, result);
  showFindings(page, model.files, allFindings(model, result.conflicts));
}
