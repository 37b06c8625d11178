import type { Derivation, DerivationStep } from '../../../server/src/protocol-panel';
import { element } from '../dom';
import type { Link } from '../link';

/** A proof as numbered steps of arithmetic. */
export function derivationList(link: Link, { steps }: Derivation): HTMLElement {
  return element('ol', { class: 'derivation' }, ...steps.map((step) => stepItem(link, step)));
}

function stepItem(link: Link, { text, lines }: DerivationStep): HTMLElement {
  const sum = lines.map(({ factor, algebra, target }) =>
    element(
      'div',
      { class: 'line' },
      element('span', { class: 'factor' }, factor),
      element('span', {}, target ? link.nameOf(target) : null, element('code', {}, algebra)),
    ),
  );
  return element('li', {}, element('p', {}, text), sum.length > 0 && element('div', { class: 'sum' }, ...sum));
}
