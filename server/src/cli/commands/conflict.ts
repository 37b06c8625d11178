import type { Conflicts } from '../../engine/conflicts';
import type { Model } from '../../model/model';
import { allFindings } from '../../report/findings';
import { searchJson } from '../../report/json';
import { formatCount } from '../../report/number';
import { describeSearch } from '../../report/search';
import { EXIT } from '../exit';
import type { ModelFlags } from '../flags';
import { loadModelArgument } from '../input';
import { runTask } from '../job';
import type { Page } from '../page';
import type { Reply } from '../reply';
import { showConflict, showFixes, showProof } from '../sections/conflict';
import { showFindings } from '../sections/findings';
import { showVerdict } from '../sections/verdict';

interface ConflictFlags extends ModelFlags {
  readonly all?: boolean;
  readonly timeLimit?: number;
}

export async function conflict(flags: ConflictFlags, path: string): Promise<Reply> {
  const { input } = await loadModelArgument(path, flags);
  return runTask({
    job: { kind: 'conflicts', input, options: { all: flags.all, timeLimit: flags.timeLimit } },
    watch: (progress) => ({
      onPartial: ({ conflicts }) => (progress.known = `${formatCount(conflicts.length, 'conflict')} so far`),
    }),
    reply: (model, search) => ({
      code: EXIT[search.status],
      json: () => searchJson(model, search),
      show: (page) => showSearch(page, model, search),
    }),
  });
}

function showSearch(page: Page, model: Model, search: Conflicts): void {
  const { status, conflicts } = search;
  showVerdict(page, model, status, describeSearch(search));
  page.each(conflicts, (one, position) => {
    showConflict(
      page,
      model,
      one,
      conflicts.length > 1 ? `Conflict ${position + 1} of ${conflicts.length}` : 'Conflict',
    );
    showProof(page, model, one);
    showFixes(page, model, one);
  });
  showFindings(page, model.files, allFindings(model, conflicts));
}
