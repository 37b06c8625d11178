import type { Derivation } from '../../../server/src/protocol-panel';
import { element, fill, whenChanged } from '../dom';
import { coalesced, type Link } from '../link';
import { derivationList } from './derivation';
import { Section, type Part } from './section';

const HEADING = { title: 'Separating hyper-surface', caption: '' };

export function separatorSection(link: Link): Part {
  const content = element('div');
  const draw = whenChanged((derivation: Derivation | null) => {
    if (!derivation) return fill(content);
    fill(content, element('p', { class: 'lead' }, derivation.title), derivationList(link, derivation));
  });
  const load = coalesced(async () => draw(await link.call('separator', null)));
  const section = new Section('separator', false, load, content);
  return {
    element: section.element,
    update: (summary) => section.show(summary.hasSeparator ? HEADING : null, summary.resultVersion),
    reveal: (id) => section.reveal(id),
  };
}
