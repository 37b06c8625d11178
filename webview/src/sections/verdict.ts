import type { Fact, Verdict } from '../../../server/src/protocol-panel';
import { element, fill, whenChanged } from '../dom';
import type { Part } from './section';

export function verdictPart(): Part {
  const block = element('section', { id: 'verdict', hidden: '' });
  const draw = whenChanged((verdict: Verdict | null) => {
    block.hidden = !verdict;
    if (!verdict) return fill(block);
    block.dataset.status = verdict.status;
    fill(
      block,
      element('h1', {}, verdict.headline),
      element('p', {}, verdict.explanation),
      element('dl', { class: 'facts' }, ...verdict.facts.map(factBlock)),
      element('p', { class: 'caption' }, verdict.details),
    );
  });
  return {
    element: block,
    update: (summary) => draw(summary.verdict),
    reveal: (section) => section === 'verdict' && window.scrollTo(0, 0),
  };
}

function factBlock({ label, value, note }: Fact): HTMLElement {
  return element(
    'div',
    {},
    element('dt', {}, label),
    element('dd', { class: 'value' }, value),
    element('dd', { class: 'caption' }, note),
  );
}
