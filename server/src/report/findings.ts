import { checkModel } from '../explain/checks';
import type { Conflict } from '../explain/conflict';
import type { Finding, Severity } from '../model/finding';
import type { Model } from '../model/model';
import { conflictFindings } from './conflict';
import { formatList } from './list';
import { formatCount } from './number';

const NOUNS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note' };

const checked = new WeakMap<Model, readonly Finding[]>();

/** The reader's findings, the model checks' (run once for each model), and those about these conflicts. */
export function allFindings(model: Model, conflicts: readonly Conflict[] = []): Finding[] {
  const own = checked.get(model) ?? model.findings.concat(checkModel(model));
  checked.set(model, own);
  return own.concat(conflicts.flatMap((conflict) => conflictFindings(model, conflict)));
}

/** "1 error and 2 warnings", or "no findings". */
export function findingsSummary(findings: readonly Finding[]): string {
  const counts = Object.entries(NOUNS).flatMap(([severity, noun]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [formatCount(count, noun)] : [];
  });
  return formatList(counts) || 'no findings';
}

/** The headline of a model that has errors. */
export function invalidText({ findings }: Model): string {
  return `invalid: the model has ${findingsSummary(findings.filter(({ severity }) => severity === 'error'))}`;
}
