import { readModel } from '../../formats/read';
import { hasErrors } from '../../model/finding';
import { allFindings, findingsSummary } from '../../report/findings';
import { checkJson } from '../../report/json';
import { EXIT } from '../exit';
import type { ModelFlags } from '../flags';
import { loadModelArgument } from '../input';
import { invalidReply, sizeText, type Reply } from '../reply';
import { showFindings } from '../sections/findings';

export async function check(flags: ModelFlags, path: string): Promise<Reply> {
  const model = readModel((await loadModelArgument(path, flags)).input);
  if (hasErrors(model.findings)) return invalidReply(model);
  const findings = allFindings(model);
  return {
    code: EXIT.success,
    json: () => checkJson(model),
    show: (page) => {
      page.heading(`${sizeText(model)}; ${findingsSummary(findings)}`);
      showFindings(page, model.files, findings);
    },
  };
}
