import type { Status } from '../../engine/result';
import type { Model } from '../../model/model';
import type { Verdict } from '../../report/verdict';
import type { Page, Tone } from '../page';
import { sizeText } from '../reply';

const TONES: Readonly<Record<Status, Tone>> = {
  optimal: 'green',
  inconsistent: 'red',
  unbounded: 'yellow',
  undecided: 'yellow',
};

export function showVerdict(page: Page, model: Model, status: Status, { headline, details, advice }: Verdict): void {
  page.heading(headline, TONES[status]);
  page.paragraph(sizeText(model), 'dim');
  if (details.length > 0) page.paragraph(details.join(' '));
  if (advice) page.paragraph(advice, 'cyan');
}
