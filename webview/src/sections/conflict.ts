import type { ConflictView, Member, MemberGroup, Ref, SectionId, Summary } from '../../../server/src/protocol-panel';
import { symbolButton } from '../controls';
import { element, fill, whenChanged } from '../dom';
import { coalesced, isSameRef, type Link } from '../link';
import { derivationList } from './derivation';
import { Section, type Part } from './section';

/** The conflicts, one at a time: the members, and below them the proof. */
export class ConflictSection implements Part {
  readonly element: HTMLElement;
  private readonly content = element('div');
  private readonly proofContent = element('div');
  private readonly position = element('span');
  private readonly pager = element(
    'div',
    { class: 'controls' },
    symbolButton('‹', 'Previous conflict', () => this.turn(-1)),
    this.position,
    symbolButton('›', 'Next conflict', () => this.turn(1)),
  );
  private readonly proof = new Section('derivation', false, () => undefined, this.proofContent);
  private readonly section: Section;
  private items: { readonly ref: Ref; readonly item: HTMLElement }[] = [];
  private selected: Ref | null = null;
  private index = 0;
  private count = 0;

  constructor(private readonly link: Link) {
    this.section = new Section('conflict', true, this.load, this.pager, this.content, this.proof.element);
    this.element = this.section.element;
  }

  update({ conflictCount, resultVersion }: Summary): void {
    this.count = conflictCount;
    if (this.index >= conflictCount) this.index = 0;
    this.pager.hidden = conflictCount < 2;
    const title = conflictCount === 1 ? 'Conflict' : `${conflictCount} conflicts`;
    this.section.show(conflictCount > 0 ? { title, caption: '' } : null, `${resultVersion} ${conflictCount}`);
  }

  select(ref: Ref): void {
    this.selected = ref;
    for (const { ref: own, item } of this.items) item.classList.toggle('selected', isSameRef(own, ref));
  }

  reveal(section: SectionId): void {
    if (section === 'derivation') this.section.element.open = true;
    if (section === 'conflict') this.proof.element.open = true;
    this.section.reveal(section);
    this.proof.reveal(section);
  }

  private turn(step: number): void {
    this.index = (this.index + step + this.count) % this.count;
    this.load();
  }

  private readonly load = coalesced(async () => {
    this.position.textContent = `${this.index + 1} of ${this.count}`;
    this.draw(await this.link.call('conflict', { index: this.index }));
  });

  private readonly draw = whenChanged((view: ConflictView | null) => {
    this.items = [];
    this.proof.show(view?.derivation ? { title: view.derivation.title, caption: '' } : null, null);
    if (!view) return fill(this.content);
    fill(
      this.content,
      element('p', { class: 'lead' }, view.headline),
      element('div', { class: 'members' }, ...view.groups.map((group) => this.groupBlock(group))),
      ...view.warnings.map((warning) => element('p', { class: 'warning' }, warning)),
      ...view.notes.map((note) => element('p', { class: 'caption' }, note)),
    );
    fill(this.proofContent, view.derivation && derivationList(this.link, view.derivation));
    if (this.selected) this.select(this.selected);
  });

  private groupBlock({ title, members }: MemberGroup): HTMLElement {
    const list = element('ul', {}, ...members.map((member) => this.memberItem(member)));
    return title === null ? list : element('details', {}, element('summary', {}, title), list);
  }

  private memberItem({ target, algebra, place }: Member): HTMLElement {
    const where = element('span', { class: 'caption' }, place);
    // A bound already spells its variable's name.
    const what =
      target.ref.of === 'row'
        ? [this.link.nameOf(target), element('code', {}, algebra)]
        : [this.link.nameOf(target, algebra)];
    const item = element('li', {}, ...what, where);
    this.items.push({ ref: target.ref, item });
    return item;
  }
}
