import type { PointCheck } from '../explain/point-check';
import type { Model } from '../model/model';
import { checkJson } from './json';
import { finite, placeJson } from './json-parts';
import { describePointCheck } from './point-check';

/** Of `farkas check --point`. */
export function pointJson(model: Model, check: Exclude<PointCheck, { status: 'invalid' }>): object {
  const { headline, lines } = describePointCheck(model, check);
  return {
    ...checkJson(model),
    status: check.status,
    message: headline,
    objective: check.objective,
    rejections: check.rejections.map((rejection, k) => ({
      kind: rejection.of,
      name: lines[k].name,
      ...placeJson(model, lines[k].span),
      message: lines[k].text,
      ...('amount' in rejection && { value: finite(rejection.value), amount: finite(rejection.amount) }),
      ...('side' in rejection && { side: rejection.side, limit: finite(rejection.limit) }),
    })),
    missing: check.missing.map((column) => model.problem.columns.names[column]),
  };
}
